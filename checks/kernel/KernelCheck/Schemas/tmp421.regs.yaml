format: 1
chip: TMP421
visibility: internal
i2c: { byteOrder: big, addressUnit: register }
identity: { MANUFACTURER: 0x55, DEVICE: 0x21 }
registers:
  LOCAL: { address: 0x00, size: 16, access: ro, volatile: true, signed: true, scale: 1/256, unit: °C }
  REMOTE: { like: LOCAL, address: 0x01 }
  MANUFACTURER: { address: 0xFE, access: ro }
  DEVICE: { address: 0xFF, access: ro }
