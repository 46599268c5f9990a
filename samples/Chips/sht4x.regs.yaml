# Partial. Codes and scales come from dotnet/iot's driver; the waits are recalled from the datasheet, unchecked.
format: 1
chip: SHT4x
name: Sht4x
description: A humidity and temperature sensor that has only commands.
i2c:
  address: [0x44, 0x45, 0x46]
  byteOrder: big
  checksum: { polynomial: 0x31, initial: 0xFF, every: 2 }
commands:
  Reset: { code: 0x94, wait: 1ms, resets: true }
  Measure:
    code: 0xFD
    wait: 8.3ms
    reply: &measurement
      T: { size: 16, scale: 175/65535, offset: -45, unit: °C }
      RH: { size: 16, scale: 125/65535, offset: -6, unit: "%RH" }
  MeasureQuickly: { code: 0xE0, wait: 1.6ms, reply: *measurement }
  ReadSerial: { code: 0x89, reply: { NUMBER: { size: 32 } } }
