format: 1
chip: AT24C256
visibility: internal
i2c: { pointerBits: 16, autoIncrement: always, writePage: 64, writeDelay: 5ms }
registers:
  DATA: { address: 0, count: 32768, reset: unknown }
