format: 1
chip: STICKLER
description: An invented chip that takes one byte at a time, and needs rest after each.
i2c: { byteOrder: big, autoIncrement: never, checksum: pec, writeDelay: 20ms }
registers:
  WORD: { address: 0x00, size: 16, reset: 0x1234 }
commands:
  Store: { code: 0xD0, arguments: { SLOT: { bits: 3:0 } } }
