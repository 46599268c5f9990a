format: 1
chip: SCRATCH
description: Registers of each size, laid over any plain memory with an 8-bit pointer.
visibility: internal
i2c: { byteOrder: little, autoIncrement: always }
registers:
  LEVEL: { address: 0x10, reset: unknown }
  LITTLE: { address: 0x12, size: 16, reset: unknown }
  BIG: { like: LITTLE, address: 0x14, byteOrder: big }
  WIDE: { address: 0x18, size: 32, reset: unknown }
  DATA: { address: 0x20, count: 70, reset: unknown }
