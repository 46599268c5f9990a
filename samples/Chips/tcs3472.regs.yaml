# Partial. Addresses come from dotnet/iot's driver; the pointer's type bits and the byte order are recalled from the datasheet, unchecked.
format: 1
chip: TCS3472
description: A colour sensor. Its pointer has a command bit, and a type that makes it count.
i2c: { address: 0x29, pointer: 101a_aaaa, autoIncrement: always, byteOrder: little }
registers:
  ENABLE:
    address: 0x00
    reset: 0
    fields:
      AIEN: { bits: 4 }
      WEN: { bits: 3 }
      AEN: { bits: 1 }
      PON: { bits: 0, settle: { value: 1, time: 2.4ms } }
  ATIME: { address: 0x01, reset: 0xFF, description: "The integration time is 2.4 ms times (256 - value)." }
  CONTROL: { address: 0x0F, reset: 0, fields: { AGAIN: { bits: 1:0, name: Gain, enum: { X1: 0, X4: 1, X16: 2, X60: 3 } } } }
  ID: { address: 0x12, reset: 0x44, access: ro }
  STATUS: { address: 0x13, reset: 0, access: ro, volatile: true, fields: { AINT: { bits: 4 }, AVALID: { bits: 0 } } }
  CDATA: { address: 0x14, size: 16, reset: 0, access: ro, volatile: true, name: Clear }
  RDATA: { like: CDATA, address: 0x16, name: Red }
  GDATA: { like: CDATA, address: 0x18, name: Green }
  BDATA: { like: CDATA, address: 0x1A, name: Blue }
