# Partial: two of eight frames. Pages and addresses come from dotnet/iot's driver; the bits are recalled from the datasheet, unchecked.
format: 1
chip: IS31FL3731
description: A driver for a matrix of 144 LEDs, with a page for each frame and one for its settings.
i2c: { address: { base: 0x74, pins: 2 }, autoIncrement: always }
pages: { select: COMMAND }
registers:
  COMMAND: { address: 0xFD, access: wo }

  LED: { page: 0, address: 0x00, count: 18, reset: unknown, description: A bit for each LED that may light. }
  BLINK: { page: 0, address: 0x12, count: 18, reset: unknown }
  PWM: { page: 0, address: 0x24, count: 144, reset: unknown }
  NEXT_LED: { like: LED, page: 1 }
  NEXT_BLINK: { like: BLINK, page: 1 }
  NEXT_PWM: { like: PWM, page: 1 }

  CONFIGURATION: { page: 0x0B, address: 0x00, reset: 0, fields: { MODE: { bits: 4:3 }, FS: { bits: 2:0, name: FirstFrame } } }
  PICTURE: { page: 0x0B, address: 0x01, reset: 0, fields: { PFS: { bits: 2:0, name: Frame } } }
  DISPLAY: { page: 0x0B, address: 0x05, reset: 0, fields: { IC: { bits: 5 }, BE: { bits: 3, name: Blink }, A: { bits: 2:0, name: Period } } }
  SHUTDOWN: { page: 0x0B, address: 0x0A, reset: 0, fields: { SSD: { bits: 0, name: Running } } }
