# The framing comes from a public recording. The page and the write cycle are recalled from the datasheet, unchecked.
format: 1
chip: AT24C32
extends: AT24C02
description: An EEPROM of 4,096 bytes.
i2c: { pointerBits: 16, writePage: 32 }
registers:
  BYTE: { count: 4096 }
