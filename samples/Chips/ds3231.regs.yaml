# Partial. The time and the temperature come from dotnet/iot's driver; reset values are recalled from the datasheet, unchecked.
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
  TEMP_MSB: { address: 0x11, access: ro, volatile: true }
  TEMP_LSB: { address: 0x12, access: ro, volatile: true, fields: { QUARTERS: { bits: 7:6 } } }
values:
  Temperature: { parts: [TEMP_MSB, TEMP_LSB.QUARTERS], signed: true, scale: 0.25, unit: °C }
blocks:
  Time: [SEC, MIN, HOUR, WEEKDAY, DAY, MONTH, YEAR]
