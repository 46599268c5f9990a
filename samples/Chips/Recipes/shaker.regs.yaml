format: 1
chip: SHAKER
i2c: { byteOrder: big }
registers:
  CONFIG: { address: 0x00, reset: 0, fields: { RANGE: { bits: 1:0, enum: { G2: 0, G4: 1, G8: 2 } } } }
  X:
    address: 0x01
    size: 16
    access: ro
    signed: true
    unit: g
    scale: { by: CONFIG.RANGE, values: { G2: 1/16384, G4: 1/8192, G8: 1/4096 } }
