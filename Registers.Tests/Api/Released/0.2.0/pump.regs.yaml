format: 1
chip: PUMP
namespace: Released
description: An invented pump driver.
i2c:
  address: { base: 0x28, pins: 2 }
  pointerBits: 6
  byteOrder: big
  autoIncrement:
    bits: 7:6
    modes:
      None: { value: 0 }
      All: { value: 2, first: CTRL, last: EVENTS }
      Speeds: { value: 3, first: SPEED, last: SPEED }
  groups:
    Everyone: { register: GROUP, enable: CTRL.LISTEN }
  softwareReset: { address: 0x00, bytes: [0x06] }
enums:
  Direction: { Stop: 0, Forward: 1, Back: 2 }
registers:
  CTRL:
    address: 0x00
    reset: 0x80
    fields:
      SLEEP: { bits: 7, settle: { value: 0, time: 20ms } }
      STALL: { bits: 6, access: w1c }
      PRIME: { bits: 5, access: pulse }
      LISTEN: { bits: 4 }
      DIR: { bits: 1:0, count: 2, enum: Direction }
  SPEED: { address: 0x01, count: 3, reset: 0 }
  GROUP: { address: 0x04, reset: 0xE0 }
  TIMER: { address: 0x05, reset: 0, volatile: true }
  LIMIT: { address: 0x06, size: 16, reset: 0x0100, fields: { MAX: { bits: 11:0 }, TRIM: { bits: 15:12, signed: true } } }
  FLOW: { address: 0x08, size: 16, byteOrder: little, access: ro, signed: true, volatile: true }
  KEY: { address: 0x0A, reset: 0, access: wo }
  EVENTS: { address: 0x0B, reset: 0, access: rc }
