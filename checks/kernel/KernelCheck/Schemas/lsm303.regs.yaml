format: 1
chip: LSM303
description: The magnetometer of the LSM303DLHC.
visibility: internal
i2c: { byteOrder: big, autoIncrement: always }
registers:
  CRB: { address: 0x01, reset: 0x20, fields: { GAIN: { bits: 7:5 } } }
  X: { address: 0x03, size: 16, access: ro, volatile: true, signed: true, scale: 100/1100, unit: µT }
  Z: { like: X, address: 0x05, scale: 100/980 }
  Y: { like: X, address: 0x07 }
blocks: { Field: [X, Y, Z] }
