format: 1
chip: METER
description: A made-up chip with every kind of value, on both buses.
visibility: internal
i2c: { address: 0x2A, byteOrder: big, autoIncrement: always }
spi: { mode: 0, byteOrder: little, pointer: { read: 1000_000m aaaa_aaaa, write: 0000_000m aaaa_aaaa } }
identity: { ID.PART: [5, 6] }
registers:
  ID: { address: 0x00, access: ro, fields: { PART: { bits: 7:4 }, REVISION: { bits: 3:0 } } }
  SHUNT: { address: 0x01, size: 16, reset: 0, signed: true, scale: 2.5, unit: µV }
  LIMIT: { address: 0x03, reset: 0x81, fields: { ON: { bits: 7 }, V: { bits: 6:2, scale: 0.025, offset: 0.7, unit: V } } }
  SEC: { address: 0x04, reset: 0, fields: { S: { bits: 6:0, encoding: bcd } } }
  MIN: { address: 0x05, reset: 0x30, encoding: bcd }
  HOUR: { address: 0x06, reset: 0x12, fields: { H: { bits: 5:0, encoding: bcd } } }
  E4: { address: 0x08, reset: 0 }
  E5: { address: 0x09, reset: 0, fields: { HIGH: { bits: 7:5 }, FLAG: { bits: 4, access: w1c }, LOW: { bits: 3:0 } } }
  E6: { address: 0x0A, reset: 0 }
  GAIN: { address: 0x10, count: 3, reset: [0x81, 0x02, 0x44], fields: { G: { bits: 2:0 } } }
  TRIM: { address: 0x13, count: 2, size: 24, reset: 0, signed: true, scale: -0.5 }
  X: { address: 0x20, size: 16, access: ro, signed: true, scale: 1/256, unit: g }
  STATUS: { address: 0x22, access: ro, volatile: true, fields: { READY: { bits: 0 } } }
  Y: { like: X, address: 0x23 }
  EVENTS: { address: 0x25, access: rc }
  Z: { like: X, address: 0x26 }
  LOCK: { address: 0x30, reset: 1, fields: { LOCKED: { bits: 0 } } }
  KEY: { address: 0x31, count: 2, reset: 0, writeWhile: { LOCK.LOCKED: 0 } }
  DRIVE: { address: 0x38, reset: 0 }
  LEVEL: { address: 0x39, reset: 0, before: DRIVE }
  DOOR: { address: 0x3A, reset: 0, fields: { IS_OPEN: { bits: 0, access: ro }, OPEN: { bits: 0, access: wo } } }
  BEFORE_FIFO: { address: 0x73, reset: 0 }
  FIFO: { address: 0x74, port: true }
  AFTER_FIFO: { address: 0x75, reset: 0 }
  SERIAL: { address: 0x80, size: 128, access: ro }
  SETUP:
    address: 0x90
    size: 96
    reset: 0x0100
    fields:
      TOP: { bits: 95 }
      WIDE: { bits: 75:12 }
      MODE: { bits: 9:8, enum: { Slow: 1, Fast: 2 } }
      STEP: { bits: 3:0, count: 2, scale: 10, unit: ms }
values:
  H4: { parts: [E4, E5.LOW], signed: true }
  H5: { parts: [E6, E5.HIGH], scale: 0.5, unit: V }
blocks:
  Time: [SEC, MIN, HOUR]
  Both: [H4, H5]
  Plane: [X, Y]
  Space: [X, Y, Z]
  Gains: [GAIN, TRIM]
  Keys: [KEY]
  Output: [DRIVE, LEVEL, DOOR]
commands:
  Reset: { code: [0x7E, 0xA2], wait: 2ms, resets: true }
  Dim: { code: 0xC0, arguments: { LEVEL: { bits: 3:0 }, SOFTLY: { bits: 4 } } }
