# Partial: it has no interrupt line. The framing comes from dotnet/iot's driver; the rest is recalled from the datasheet, unchecked.
format: 1
chip: PCF8575
description: A 16-bit port expander with no register pointer.
i2c: { address: { base: 0x20, pins: 3 }, pointer: none, byteOrder: little }
registers:
  # A pin that is pulled low reads 0 whatever was written, so writing back what was read would turn an input into an output.
  PINS: { size: 16, access: ro, volatile: true }
  OUTPUTS: { size: 16, reset: 0xFFFF, access: wo, description: "A 0 pulls the pin low. A 1 lets it float high, as an input." }
