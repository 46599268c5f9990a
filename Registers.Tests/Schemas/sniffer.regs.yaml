format: 1
chip: SNIFFER
description: A made-up chip with checksums on its registers and its commands, on both buses.
i2c:
  address: [0x61, 0x62]
  byteOrder: big
  addressUnit: register
  autoIncrement: always
  checksum: &crc { polynomial: 0x131, initial: 0xFF, every: 2 }
spi: { mode: 0, checksum: *crc, pointer: { read: 01aa_aaaa, write: 00aa_aaaa } }
registers:
  WORD: { address: 0x01, size: 16, count: 3, reset: 0 }
commands:
  Measure:
    code: [0xA4, 0x00]
    wait: 30ms
    reply:
      T: { size: 16, scale: 175/65535, offset: -45, unit: °C }
      CO2: { size: 32, encoding: float }
  SetPressure: { code: [0xE0, 0x00], arguments: { P: { size: 16 } } }
  Setup:
    code: 0xE1
    arguments:
      MODE: { enum: { Slow: 1, Fast: 2 } }
      OPTIONS: { reset: 0x80, fields: { FAN: { bits: 0 } } }
      LEVELS: { count: 2, scale: 0.5 }
      TAG: { size: 80 }
  Describe:
    code: 0xE2
    reply:
      FLAGS: { size: 16, fields: { WARM: { bits: 15 } } }
      COUNTS: { count: 2 }
      LABEL: { size: 80 }
