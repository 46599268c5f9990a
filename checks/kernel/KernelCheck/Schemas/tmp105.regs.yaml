format: 1
chip: TMP105
visibility: internal
i2c: { byteOrder: big, addressUnit: register }
registers:
  TEMPERATURE: { address: 0, size: 16, access: ro, volatile: true, signed: true, scale: 1/256, unit: °C }
  CONFIG: { address: 1, reset: 0, fields: { RESOLUTION: { bits: 6:5 }, FAULTS: { bits: 4:3 }, POLARITY: { bits: 2 } } }
  LOW: { address: 2, size: 16, reset: 0x4B00, signed: true, scale: 1/256, unit: °C }
  HIGH: { like: LOW, address: 3, reset: 0x5000 }
