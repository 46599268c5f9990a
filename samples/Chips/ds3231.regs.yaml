# Partial. The time and the temperature come from dotnet/iot's driver; the rest is recalled from the datasheet, unchecked.
format: 1
chip: DS3231
description: A real-time clock with a thermometer.
i2c: { address: 0x68, autoIncrement: always }
registers:
  SEC: { address: 0x00, reset: 0, volatile: true, fields: { S: { bits: 6:0, encoding: bcd } } }
  MIN: { address: 0x01, reset: 0, volatile: true, fields: { M: { bits: 6:0, encoding: bcd } } }
  HOUR:
    address: 0x02
    reset: 0
    volatile: true
    fields:
      TWELVE: { bits: 6, description: "If set, the hour is H12 with PM. Otherwise it is H24." }
      H24: { bits: 5:0, encoding: bcd }
      PM: { bits: 5, overlaps: true }
      H12: { bits: 4:0, encoding: bcd, overlaps: true }
  WEEKDAY: { address: 0x03, reset: 1, volatile: true, fields: { W: { bits: 2:0 } } }
  DAY: { address: 0x04, reset: 1, volatile: true, fields: { D: { bits: 5:0, encoding: bcd } } }
  MONTH: { address: 0x05, reset: 1, volatile: true, fields: { CENTURY: { bits: 7 }, M: { bits: 4:0, encoding: bcd } } }
  YEAR: { address: 0x06, reset: 0, volatile: true, encoding: bcd }
  A1_SEC: { address: 0x07, reset: unknown, fields: { ANY: { bits: 7 }, S: { bits: 6:0, encoding: bcd } } }
  A1_MIN: { address: 0x08, reset: unknown, fields: { ANY: { bits: 7 }, M: { bits: 6:0, encoding: bcd } } }
  A1_HOUR: { like: HOUR, address: 0x09, reset: unknown, volatile: false, fields: { ANY: { bits: 7 } } }
  A1_DAY: { address: 0x0A, reset: unknown, fields: { ANY: { bits: 7 }, IS_WEEKDAY: { bits: 6 }, D: { bits: 5:0, encoding: bcd } } }
  A2_MIN: { like: A1_MIN, address: 0x0B }
  A2_HOUR: { like: A1_HOUR, address: 0x0C }
  A2_DAY: { like: A1_DAY, address: 0x0D }
  CONTROL:
    address: 0x0E
    reset: 0x1C
    fields:
      EOSC: { bits: 7 }
      BBSQW: { bits: 6 }
      CONV: { bits: 5, access: pulse }
      RS: { bits: 4:3, enum: { 1Hz: 0, 1024Hz: 1, 4096Hz: 2, 8192Hz: 3 } }
      INTCN: { bits: 2 }
      A2IE: { bits: 1 }
      A1IE: { bits: 0 }
  STATUS:
    address: 0x0F
    reset: 0x88
    fields:
      OSF: { bits: 7, access: w0c }
      EN32KHZ: { bits: 3 }
      BSY: { bits: 2, access: ro, volatile: true }
      A2F: { bits: 1, access: w0c }
      A1F: { bits: 0, access: w0c }
  AGING: { address: 0x10, reset: 0, signed: true }
  TEMP_MSB: { address: 0x11, access: ro, volatile: true }
  TEMP_LSB: { address: 0x12, access: ro, volatile: true, fields: { QUARTERS: { bits: 7:6 } } }
values:
  Temperature: { parts: [TEMP_MSB, TEMP_LSB.QUARTERS], signed: true, scale: 0.25, unit: °C }
blocks:
  Time: [SEC, MIN, HOUR, WEEKDAY, DAY, MONTH, YEAR]
