format: 1
chip: PCA9552
visibility: internal
i2c: { pointer: 000m_aaaa }
registers:
  PERIOD0: { address: 2, reset: 0xFF }
  DUTY0: { address: 3, reset: 0x80 }
  PERIOD1: { like: PERIOD0, address: 4 }
  DUTY1: { like: DUTY0, address: 5 }
  SELECT: { address: 6, count: 4, reset: 0x55 }
