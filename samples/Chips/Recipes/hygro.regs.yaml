format: 1
chip: HYGRO
i2c: { byteOrder: big, checksum: { polynomial: 0x31, initial: 0xFF, every: 2 } }
commands:
  Measure:
    code: [0x24, 0x00]
    wait: 16ms
    reply: { T: { size: 16, scale: 175/65535, offset: -45, unit: °C } }
