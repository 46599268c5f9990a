format: 1
chip: GUARDED
description: Registers with packet error checking, laid over a plain memory. That keeps each checksum as the byte after the register.
visibility: internal
i2c: { byteOrder: little, addressUnit: register, checksum: pec }
registers:
  LEVEL: { address: 0x10, reset: unknown }
  WORD: { address: 0x12, size: 16, reset: unknown }
