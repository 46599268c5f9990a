format: 1
chip: BANKED
pages: { select: BANK }
registers:
  BANK: { address: 0x7F, reset: 0 }
  POWER: { page: 0, address: 0x06, reset: unknown }
  TRIM: { page: 2, address: 0x06, reset: unknown }
