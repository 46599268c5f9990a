format: 1
chip: FAR
description: An invented chip with a 16-bit pointer and no auto-increment.
i2c: { pointerBits: 16, byteOrder: little }
registers:
  NEAR: { address: 0x0015, reset: 0 }
  AWAY: { address: 0x0415, reset: 0 }
  GPIO: { address: 0x0600, count: 3, size: 16, reset: 0 }
