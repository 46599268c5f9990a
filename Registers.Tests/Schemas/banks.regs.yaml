format: 1
chip: BANKS
description: An invented chip with three pages, whose selector has a setting beside it.
i2c:
  autoIncrement: always
  softwareReset: { address: 0x00, bytes: [0x06] }
  groups:
    All: { register: GROUP, enable: BANK_SEL.JOIN }
pages: { select: BANK_SEL.BANK }
registers:
  BANK_SEL: { address: 0x7F, reset: 0, fields: { BANK: { bits: 5:4 }, JOIN: { bits: 0 } } }
  GROUP: { address: 0x70, reset: 0xE0 }
  PWR: { page: 0, address: 0x06, reset: 0 }
  RATE: { page: 0, address: 0x07, reset: 0 }
  LIMIT: { page: 1, address: 0x06, reset: 0 }
  TRIM: { page: 2, address: 0x06, reset: 0, before: [RATE] }
