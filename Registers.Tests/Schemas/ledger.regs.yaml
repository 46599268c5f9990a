format: 1
chip: LEDGER
description: A made-up chip with pages, and with checksums whose groups its registers do not fill.
i2c: { byteOrder: big, addressUnit: register, checksum: { polynomial: 0x31, initial: 0xFF, every: 2 } }
pages: { select: BANK }
registers:
  BANK: { address: 0, reset: 0 }
  SMALL: { address: 1, count: 2, reset: 0 }
  ODD: { address: 3, size: 24, reset: 0 }
  FIFO: { address: 4, port: true }
  FIRST: { page: 0, address: 8 }
  SECOND: { page: 1, address: 8 }
blocks:
  Banks: [FIRST, BANK, SECOND]
