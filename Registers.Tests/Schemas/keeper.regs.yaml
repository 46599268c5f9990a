format: 1
chip: KEEPER
description: An invented chip that must be prepared in every way, and whose page lies beside reserved bits.
i2c:
  address: { base: 0x30, pins: 2 }
  byteOrder: big
  autoIncrement: { enable: MODE.AI }
  groups:
    All: { register: GROUP, enable: MODE.JOIN }
pages: { select: STATUS.PAGE }
registers:
  MODE: { address: 0x00, reset: 0, fields: { AI: { bits: 5 }, SLEEP: { bits: 4 }, JOIN: { bits: 0 } } }
  STATUS: { address: 0x01, fields: { PAGE: { bits: 4 } } }
  GROUP: { address: 0x02, reset: 0xE0 }
  T: { address: 0x03, size: 16, reset: 0x1234 }
  PRE: { address: 0x05, reset: 0, writeWhile: { MODE.SLEEP: 1 } }
  C0: { address: 0x06, reset: 0, access: wo, fields: { FAST: { bits: 5 }, IRQ: { bits: 2 } } }
  CTRL: { address: 0x07, reset: 0, fields: { GAIN: { bits: 7:4, access: wo }, EN: { bits: 0 } } }
  WO: { address: 0x08, reset: 0, access: wo, fields: { LOCK: { bits: 0 } } }
  GUARDED: { address: 0x09, reset: 0, writeWhile: { WO.LOCK: 0 } }
  KEY: { address: 0x0A, reset: 0, volatile: true, fields: { CODE: { bits: 7:0 } } }
  K1: { address: 0x0B, reset: 0, writeWhile: { KEY.CODE: 0x5A } }
  K2: { like: K1, address: 0x0C, count: 2 }
  LEVEL: { address: 0x0E, reset: 0 }
  PWR: { page: 0, address: 0x10, reset: 0 }
  TRIM: { page: 1, address: 0x10, reset: 0 }
  RANGE: { address: 0x12, reset: 0, fields: { SPAN: { bits: 1:0, enum: { Low: 0, Middle: 1, High: 2 } } } }
  ALARM: { address: 0x13, reset: 0, fields: { ON: { bits: 0 } } }
commands:
  Measure: { code: 0xF0, wait: 30ms, reply: { T: { size: 8 } } }
