# The framing comes from a public recording; the rest is recalled from the datasheet, unchecked.
format: 1
chip: FM75
description: A thermometer like the LM75. Its pointer stays where it was put, and is at TEMP after power-up.
i2c: { address: { base: 0x48, pins: 3 }, byteOrder: big, addressUnit: register }
registers:
  TEMP: { address: 0, size: 16, access: ro, volatile: true, signed: true, scale: 1/256, unit: °C }
  CONFIG:
    address: 1
    reset: 0
    fields: { R: { bits: 6:5, name: Resolution }, F: { bits: 4:3, name: Faults }, POL: { bits: 2 }, INT: { bits: 1 }, SD: { bits: 0 } }
  THYST: { address: 2, size: 16, reset: 0x4B00, signed: true, scale: 1/256, unit: °C }
  TOS: { like: THYST, address: 3, reset: 0x5000 }
