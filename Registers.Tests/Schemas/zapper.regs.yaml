format: 1
chip: ZAPPER
description: An invented chip whose range a reset or another register can change.
i2c: { byteOrder: big, autoIncrement: always }
registers:
  CTRL: { address: 0x00, reset: 0, fields: { RESET: { bits: 7, resets: true } } }
  LIMIT: { address: 0x01, reset: 0, scale: { by: CONFIG.RANGE, values: [10, 1] } }
  CONFIG: { address: 0x02, reset: 0, fields: { RANGE: { bits: 0 } } }
  BOTH: { address: 0x02, size: 16, reset: 0, overlaps: true }
blocks:
  Setup: [CTRL, LIMIT]
