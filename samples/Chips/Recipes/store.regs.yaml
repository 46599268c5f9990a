format: 1
chip: STORE
i2c: { pointerBits: 16, autoIncrement: always, writePage: 32, writeDelay: 5ms }
registers:
  CELL: { address: 0, count: 4096, volatile: true }
