format: 1
chip: EXPANDER
description: The direction and output registers of Microchip's MCP23017, in bank 0.
i2c: { address: { base: 0x20, pins: 3 }, autoIncrement: always }
registers:
  IODIR: { address: 0x00, count: 2, reset: 0xFF }
  IPOL: { address: 0x02, count: 2, reset: 0 }
  OLAT: { address: 0x14, count: 2, reset: 0, before: [IODIR] }
