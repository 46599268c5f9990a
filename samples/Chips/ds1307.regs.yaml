# Partial. The time comes from a public recording; the halt bit is recalled from the datasheet, unchecked.
format: 1
chip: DS1307
extends: DS3231
description: A real-time clock.
registers:
  SEC: { reset: 0x80, fields: { HALT: { bits: 7 } } }
  MONTH: { fields: { CENTURY: null } }
  TEMP_MSB: null
  TEMP_LSB: null
values:
  Temperature: null
