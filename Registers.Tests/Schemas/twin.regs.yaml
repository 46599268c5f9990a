format: 1
chip: TWIN
description: An invented chip with both buses. On SPI it has address pins, a dummy byte, no top address bit and the other byte order.
i2c: { address: 0x30, byteOrder: big, pointer: maaa_aaaa }
spi:
  mode: [0, 3]
  frequency: 1.5 MHz
  byteOrder: little
  autoIncrement: always
  pointer: { read: 0100_ppp1 00aa_aaaa xxxx_xxxx, write: 0100_ppp0 00aa_aaaa }
registers:
  A: { address: 0x40, count: 6, reset: 0 }
  WORD: { address: 0x46, size: 16, reset: 0x1234 }
  FIXED: { address: 0x48, size: 16, reset: 0, byteOrder: big }
