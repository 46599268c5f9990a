format: 1
chip: HYGRO
namespace: Released
description: An invented humidity sensor with only commands, and checksums.
i2c: { address: 0x44, byteOrder: big, checksum: { polynomial: 0x31, initial: 0xFF, every: 2 } }
commands:
  Measure: { code: [0x24, 0x00], wait: 2ms, reply: { T: { size: 16, scale: 1/100, unit: °C } } }
  SetPressure: { code: [0xE0, 0x00], arguments: { P: { size: 16 } } }
