# Partial. Framing and the measuring codes come from a public recording; the rest is recalled from the datasheet, unchecked.
format: 1
chip: SHT31
description: A humidity and temperature sensor that has only commands.
i2c:
  address: { base: 0x44, pins: 1 }
  byteOrder: big
  checksum: { polynomial: 0x31, initial: 0xFF, every: 2 }
commands:
  Reset: { code: [0x30, 0xA2], wait: 2ms, resets: true }
  Measure:
    code: [0x24, 0x00]
    wait: 16ms
    reply: &measurement
      T: { size: 16, scale: 175/65535, offset: -45, unit: °C }
      RH: { size: 16, scale: 100/65535, unit: "%RH" }
  MeasureQuickly: { code: [0x24, 0x16], wait: 5ms, reply: *measurement }
  ReadStatus:
    code: [0xF3, 0x2D]
    reply:
      STATUS: { size: 16, fields: { ALERT: { bits: 15 }, HEATER: { bits: 13 }, WAS_RESET: { bits: 4 } } }
