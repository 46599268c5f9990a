format: 1
chip: SUPPLY
description: An invented power supply whose registers come up as the board's straps say.
i2c: { autoIncrement: always }
registers:
  TIMER: { address: 0, reset: 0 }
  RAILS: { address: 1, reset: unknown }
  ADC: { address: 2, reset: unknown }
  VOLTS: { address: 3, count: 2, reset: unknown }
  CHARGE: { address: 5, reset: unknown, fields: { CURRENT: { bits: 3:0 } } }
  PINS: { address: 6, reset: unknown, fields: { OUT: { bits: 7:1, access: wo }, PULL: { bits: 0 } } }
  RAMP: { address: 7, reset: 0, latchedBy: RAILS }
  LIMIT: { address: 8, reset: unknown, scale: 10, unit: mA }
  LOW: { address: 0x10, reset: unknown, overlaps: true }
  WORD: { address: 0x10, size: 16, byteOrder: little, reset: unknown, overlaps: true }
