format: 1
chip: PCA9685
description: NXP's 16-channel, 12-bit PWM controller.
i2c:
  address: { base: 0x40, pins: 6 }
  byteOrder: little
  autoIncrement: { enable: MODE1.AI }
  groups:
    AllCall: { register: ALLCALLADR, enable: MODE1.ALLCALL }
  softwareReset: { address: 0x00, bytes: [0x06] }
registers:
  MODE1:
    address: 0x00
    reset: 0x11
    fields:
      RESTART: { bits: 7, access: w1c }
      EXTCLK: { bits: 6 }
      AI: { bits: 5 }
      SLEEP: { bits: 4, settle: { value: 0, time: 500us } }
      SUB: { bits: 1, count: 3 }
      ALLCALL: { bits: 0 }
  MODE2:
    address: 0x01
    reset: 0x04
    fields:
      INVRT: { bits: 4 }
      OCH: { bits: 3 }
      OUTDRV: { bits: 2 }
      OUTNE: { bits: 1:0 }
  SUBADR1: { address: 0x02, reset: 0xE2, fields: { A: { bits: 7:1 } } }
  SUBADR2: { like: SUBADR1, address: 0x03, reset: 0xE4 }
  SUBADR3: { like: SUBADR1, address: 0x04, reset: 0xE8 }
  ALLCALLADR: { like: SUBADR1, address: 0x05, reset: 0xE0 }
  LED_ON:
    address: 0x06
    size: 16
    count: 16
    stride: 4
    reset: 0
    fields:
      FULL: { bits: 12 }
      COUNT: { bits: 11:0 }
  LED_OFF: { like: LED_ON, address: 0x08, reset: 0x1000 }
  ALL_LED_ON: { like: LED_ON, address: 0xFA, count: null, stride: null, access: wo, volatile: true }
  ALL_LED_OFF: { like: ALL_LED_ON, address: 0xFC, reset: 0x1000 }
  PRE_SCALE: { address: 0xFE, reset: 0x1E, writeWhile: { MODE1.SLEEP: 1 } }
