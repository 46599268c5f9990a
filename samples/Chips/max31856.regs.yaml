# Partial. Framing and addresses come from dotnet/iot's driver; bits and reset values are recalled from the datasheet, unchecked.
format: 1
chip: MAX31856
description: A thermocouple converter.
spi: { mode: [1, 3], frequency: 5MHz, pointer: { read: 0aaa_aaaa, write: 1aaa_aaaa }, byteOrder: big, autoIncrement: always }
registers:
  CR0:
    address: 0x00
    reset: 0x00
    fields:
      CMODE: { bits: 7, name: Continuous }
      1SHOT: { bits: 6, access: pulse, name: OneShot }
      OCFAULT: { bits: 5:4, name: OpenCircuitTest }
      50HZ: { bits: 0, name: Rejects50Hz }
  CR1:
    address: 0x01
    reset: 0x03
    fields:
      AVGSEL: { bits: 6:4, name: Averaging }
      TC: { bits: 3:0, name: Type, enum: { B: 0, E: 1, J: 2, K: 3, N: 4, R: 5, S: 6, T: 7 } }
  MASK: { address: 0x02, reset: 0xFF }
  CJHF: { address: 0x03, reset: 0x7F, signed: true }
  CJLF: { address: 0x04, reset: 0xC0, signed: true }
  LTHFT: { address: 0x05, size: 16, reset: 0x7FFF, signed: true }
  LTLFT: { address: 0x07, size: 16, reset: 0x8000, signed: true }
  CJTO: { address: 0x09, reset: 0, signed: true }
  CJT:
    address: 0x0A
    size: 16
    access: ro
    volatile: true
    name: ColdJunction
    fields: { T: { bits: 15:2, signed: true, description: In 64ths of a degree Celsius. } }
  LTCB:
    address: 0x0C
    size: 24
    access: ro
    volatile: true
    name: Thermocouple
    fields: { T: { bits: 23:5, signed: true, description: In 128ths of a degree Celsius. } }
  SR: { address: 0x0F, reset: 0, access: ro, volatile: true, name: Faults }
