# As after a reset, with IOCON's BANK and SEQOP at 0. The addresses come from dotnet/iot's driver; the rest is recalled from the datasheet, unchecked.
format: 1
chip: MCP23017
description: A 16-bit port expander.
i2c: { address: { base: 0x20, pins: 3 }, autoIncrement: always }
registers:
  IODIRA: { address: 0x00, reset: 0xFF, description: A 1 makes the pin an input. }
  IODIRB: { like: IODIRA, address: 0x01 }
  IPOLA: { address: 0x02, reset: 0 }
  IPOLB: { like: IPOLA, address: 0x03 }
  GPINTENA: { address: 0x04, reset: 0 }
  GPINTENB: { like: GPINTENA, address: 0x05 }
  DEFVALA: { address: 0x06, reset: 0 }
  DEFVALB: { like: DEFVALA, address: 0x07 }
  INTCONA: { address: 0x08, reset: 0 }
  INTCONB: { like: INTCONA, address: 0x09 }
  IOCON:
    address: 0x0A
    reset: 0
    fields: { BANK: { bits: 7 }, MIRROR: { bits: 6 }, SEQOP: { bits: 5 }, DISSLW: { bits: 4 }, HAEN: { bits: 3 }, ODR: { bits: 2 }, INTPOL: { bits: 1 } }
  IOCONB: { like: IOCON, address: 0x0B, volatile: true, description: The same register as IOCON. }
  GPPUA: { address: 0x0C, reset: 0 }
  GPPUB: { like: GPPUA, address: 0x0D }
  INTFA: { address: 0x0E, reset: 0, access: ro, volatile: true }
  INTFB: { like: INTFA, address: 0x0F }
  INTCAPA: { address: 0x10, access: rc }
  INTCAPB: { like: INTCAPA, address: 0x11 }
  GPIOA: { address: 0x12, volatile: true, description: A read gives the pins and clears an interrupt. A write goes to the output latch. }
  GPIOB: { like: GPIOA, address: 0x13 }
  OLATA: { address: 0x14, reset: 0, before: [IODIRA] }
  OLATB: { address: 0x15, reset: 0, before: [IODIRB] }
