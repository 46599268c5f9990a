# For reading only, as is the AT24C02's. The framing comes from a public recording.
format: 1
chip: AT24C32
extends: AT24C02
description: An EEPROM of 4,096 bytes.
i2c: { pointerBits: 16 }
registers:
  BYTE: { count: 4096 }
