format: 1
chip: DIARY
description: An invented EEPROM, with two registers that cross its pages.
i2c: { address: 0x50, byteOrder: little, autoIncrement: always, writePage: 8, writeDelay: 3ms }
registers:
  CELL: { address: 0, count: 96, reset: unknown }
  STAMP: { address: 102, size: 32, reset: unknown }
  NOTE: { address: 106, size: 160 }
