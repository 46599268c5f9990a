format: 1
chip: LSM303
description: The magnetometer of the LSM303DLHC.
visibility: internal
i2c: { byteOrder: big, autoIncrement: always }
registers:
  CRB: { address: 0x01, reset: 0x20, fields: { GAIN: { bits: 7:5 } } }
  X:
    address: 0x03
    size: 16
    access: ro
    volatile: true
    signed: true
    unit: µT
    scale: { by: CRB.GAIN, values: { 1: 100/1100, 2: 100/855, 3: 100/670, 4: 100/450, 5: 100/400, 6: 100/330, 7: 100/230 } }
  Z:
    like: X
    address: 0x05
    scale: { by: CRB.GAIN, values: { 1: 100/980, 2: 100/760, 3: 100/600, 4: 100/400, 5: 100/355, 6: 100/295, 7: 100/205 } }
  Y: { like: X, address: 0x07 }
blocks: { Field: [X, Y, Z] }
