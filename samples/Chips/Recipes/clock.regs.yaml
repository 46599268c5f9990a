format: 1
chip: CLOCK
i2c: { autoIncrement: always }
registers:
  SEC: { address: 0x00, volatile: true, fields: { HALT: { bits: 7 }, S: { bits: 6:0, encoding: bcd } } }
  MIN: { address: 0x01, volatile: true, encoding: bcd }
blocks:
  Time: [SEC, MIN]
