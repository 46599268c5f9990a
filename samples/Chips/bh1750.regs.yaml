# Partial. Codes and the scale come from dotnet/iot's driver; the wait is recalled from the datasheet, unchecked.
format: 1
chip: BH1750
description: An ambient light sensor that has only commands.
i2c: { address: [0x23, 0x5C], byteOrder: big }
commands:
  PowerDown: { code: 0x00 }
  PowerOn: { code: 0x01 }
  ClearResult: { code: 0x07 }
  SetTimeHigh: { code: 0x40, arguments: { BITS: { bits: 2:0 } } }
  SetTimeLow: { code: 0x60, arguments: { BITS: { bits: 4:0 } } }
  StartMeasuring: { code: 0x10, description: Measures again and again. The first result takes up to 180 ms. }
  ReadLatest:
    reply: &result
      LIGHT: { size: 16, scale: 1/1.2, unit: lx }
  MeasureOnce: { code: 0x20, wait: 180ms, reply: *result }
