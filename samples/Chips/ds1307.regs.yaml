# The time and the control bits come from a public recording; the rest is recalled from the datasheet, unchecked.
format: 1
chip: DS1307
extends: DS3231
description: A real-time clock with 56 bytes of memory.
registers:
  SEC: { reset: 0x80, fields: { HALT: { bits: 7 } } }
  MONTH: { fields: { CENTURY: null } }
  CONTROL:
    address: 0x07
    reset: 0x03
    fields:
      OUT: { bits: 7 }
      SQWE: { bits: 4 }
      RS: { bits: 1:0, enum: { 1024Hz: null, 4096Hz: 1, 8192Hz: 2, 32768Hz: 3 } }
      EOSC: null
      BBSQW: null
      CONV: null
      INTCN: null
      A2IE: null
      A1IE: null
  RAM: { address: 0x08, count: 56, reset: unknown }
  A1_SEC: null
  A1_MIN: null
  A1_HOUR: null
  A1_DAY: null
  A2_MIN: null
  A2_HOUR: null
  A2_DAY: null
  STATUS: null
  AGING: null
  TEMP_MSB: null
  TEMP_LSB: null
values:
  Temperature: null
