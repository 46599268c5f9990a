format: 1
chip: COMPASS
i2c: { byteOrder: little, autoIncrement: always }
registers:
  STATUS: { address: 0x00, access: ro, volatile: true, fields: { READY: { bits: 0 } } }
  X: { address: 0x01, size: 16, access: ro, volatile: true, signed: true, scale: 0.15, unit: µT }
  Y: { like: X, address: 0x03 }
  Z: { like: X, address: 0x05 }
blocks:
  Field: [X, Y, Z]
