format: 1
chip: RANGER
description: An invented chip with a scale that follows a setting in every place that can have one.
i2c: { byteOrder: big, autoIncrement: always }
quantities: true
registers:
  CONFIG:
    address: 0x00
    reset: 0
    fields:
      RANGE: { bits: 7:6, enum: { Low: 0, Middle: 1, High: 2, Odd: 3 } }
      TRIP: { bits: 5:0, unit: steps, scale: &ranged { by: CONFIG.RANGE, values: { Low: 0.5, Middle: 1, 2: 4 } } }
  LIMIT: { address: 0x01, reset: 0, scale: *ranged, offset: 10, range: [10, 500] }
  WINDOW:
    address: 0x02
    count: 2
    reset: 0
    fields: { ON: { bits: 7 }, EDGE: { bits: 2:0, count: 2, scale: *ranged } }
  SUPPLY: { address: 0x04, reset: 0, fields: { GOOD: { bits: 7, access: ro }, V: { bits: 6:0, unit: mV, scale: *ranged } } }
  LEVEL: { address: 0x05, count: 2, reset: 0, signed: true, scale: *ranged }
  HIGH: { address: 0x07, reset: 0 }
  LOW: { address: 0x08, reset: 0 }
  LIGHT:
    address: 0x09
    access: ro
    volatile: true
    fields: { E: { bits: 7:6 }, M: { bits: 5:0, scale: { by: LIGHT.E, values: [1, 2, null, 8] } } }
  GAIN: { address: 0x0A, reset: 0, access: wo }
  OUT: { address: 0x0B, reset: 0, scale: { by: GAIN, values: [1, 10] } }
  TABLE: { address: 0x10, size: 72, reset: 0, fields: { TOP: { bits: 71:64, scale: *ranged } } }
values:
  Sum: { parts: [HIGH, LOW], scale: *ranged }
  Lux: { parts: [LIGHT.M], scale: { by: LIGHT.E, values: [1, 2, 4, 8] } }
blocks:
  Limits: [LIMIT, WINDOW, SUPPLY, LEVEL, Sum]
  Setup: [CONFIG, LIMIT]
commands:
  Jump:
    code: 0xF0
    arguments: { TO: { scale: *ranged }, BY: { fields: { N: { bits: 3:0, scale: *ranged }, KEY: { bits: 7:4, constant: 5 } } } }
    wait: 1ms
    reply: { AT: { scale: *ranged } }
