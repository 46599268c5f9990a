# The framing comes from a public recording. The page and the longest write cycle are checked against Atmel's datasheet.
format: 1
chip: AT24C02
description: An EEPROM of 256 bytes.
i2c: { address: { base: 0x50, pins: 3 }, autoIncrement: always, writePage: 8, writeDelay: 10ms }
registers:
  BYTE: { address: 0, count: 256, name: Bytes, volatile: true }
