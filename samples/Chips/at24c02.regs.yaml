# For reading only: a write wraps within its page and then takes milliseconds, which this does not say. The framing comes from a public recording.
format: 1
chip: AT24C02
description: An EEPROM of 256 bytes.
i2c: { address: { base: 0x50, pins: 3 }, autoIncrement: always }
registers:
  BYTE: { address: 0, count: 256, name: Bytes, access: ro, volatile: true }
