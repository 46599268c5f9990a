format: 1
chip: CLOCK
description: An invented clock with a converter, whose registers do not all hold what was written.
i2c: { autoIncrement: always }
registers:
  SEC: { address: 0, volatile: true }
  MIN: { address: 1, volatile: true }
  HOUR: { address: 2, volatile: true }
  CTRL: { address: 3, reset: 0, fields: { GAIN: { bits: 7:4, access: wo }, EN: { bits: 0 } } }
  DAC: { address: 4, reset: 0, access: wo }
  ADC:
    address: 5
    reset: 0x80
    fields:
      START: { bits: 7, access: pulse, overlaps: true }
      IDLE: { bits: 7, access: ro, volatile: true, overlaps: true }
      MUX: { bits: 2:0 }
  DAY: { address: 6, fields: { HALT: { bits: 7 }, D: { bits: 4:0, volatile: true } } }
  LAP: { address: 7, count: 2, volatile: true }
  PINS: { address: 9, reset: 0, fields: { IN: { bits: 3:0, access: ro }, OUT: { bits: 3:0, access: wo }, PULL: { bits: 7 } } }
