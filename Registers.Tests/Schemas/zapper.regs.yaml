format: 1
chip: ZAPPER
description: An invented chip whose ranges a reset, a condition, another register or the chip itself can change.
i2c: { byteOrder: big, autoIncrement: always, groups: { All: { register: GROUP, enable: CTRL.JOIN } } }
registers:
  CTRL: { address: 0x00, reset: 1, fields: { RESET: { bits: 7, resets: true }, JOIN: { bits: 0 } } }
  LIMIT: { address: 0x01, reset: 0, scale: { by: CONFIG.RANGE, values: [10, 1] } }
  CONFIG: { address: 0x02, reset: 0, fields: { RANGE: { bits: 0 } } }
  BOTH: { address: 0x02, size: 16, reset: 0, overlaps: true }
  GROUP: { address: 0x04, reset: 0xE0 }
  LIGHT: { address: 0x10, access: ro, volatile: true, scale: { by: GEAR, values: [1, 10] } }
  GEAR: { address: 0x11, access: ro, volatile: true }
  FLUSH: { address: 0x12, access: wo, fields: { CODE: { bits: 7:0, constant: 0xB0 } } }
  KEY: { address: 0x12, access: wo, overlaps: true, fields: { CODE: { bits: 7:0, constant: 0xB6, resets: true } } }
  LOCK: { address: 0x20, reset: 0, fields: { OPEN: { bits: 0 } } }
  FIRST: { address: 0x21, reset: 0 }
  RESTART: { address: 0x22, reset: unknown, writeWhile: { LOCK.OPEN: 1 }, fields: { NOW: { bits: 7, resets: true } } }
  TRIM: { address: 0x23, reset: 0, writeWhile: { LOCK.OPEN: 1 } }
  LEVEL:
    address: 0x24
    reset: 0
    fields:
      DONE: { bits: 7, access: ro }
      GO: { bits: 7, access: wo }
      N: { bits: 6:0, scale: { by: LOCK.OPEN, values: [1, 10] } }
  MOTOR:
    address: 0x27
    reset: 0
    fields:
      NOW: { bits: 3:0, access: ro }
      GOAL: { bits: 3:0, access: wo, scale: { by: LOCK.OPEN, values: [10, 1] } }
  STOP: { address: 0x28, reset: 0, fields: { RESET: { bits: 7, resets: true } } }
  GAIN: { address: 0x25, reset: 0, access: wo }
  OUT: { address: 0x26, reset: 4, scale: { by: GAIN, values: [1, 10] } }
  WIDE_LOCK: { address: 0x30, size: 24, reset: 0, fields: { OPEN: { bits: 0 } } }
  GUARDED: { address: 0x33, reset: 0, writeWhile: { LOCK.OPEN: 1, WIDE_LOCK.OPEN: 1 } }
blocks:
  Setup: [CTRL, LIMIT]
  Sample: [LIGHT, GEAR]
