format: 1
chip: STILL
description: An invented chip whose pointer never moves.
i2c: { byteOrder: big, autoIncrement: never }
registers:
  WORD: { address: 0x10, size: 16, reset: 0x1234 }
  NEXT: { address: 0x12, reset: 0 }
