# yaml-language-server: $schema=registers.schema.json
format: 1
chip: TLC59116
extends: TLC591xx
description: TI's LED driver with 16 constant-current outputs.
datasheet: SLDS157E

i2c:
  address: { base: 0x60, pins: 4 }
  softwareReset: { address: 0x6B }

registers:
  PWM: { count: 16 }
  GRPPWM: { address: 0x12 }
  GRPFREQ: { address: 0x13 }
  LEDOUT: { address: 0x14, count: 4 }
  SUBADR1: { address: 0x18, reset: 0xD2 }
  SUBADR2: { address: 0x19, reset: 0xD4 }
  SUBADR3: { address: 0x1A, reset: 0xD8 }
  ALLCALLADR: { address: 0x1B, reset: 0xD0 }
  IREF: { address: 0x1C }

  # Table 13 calls 1 an error. Tables 1 and 2, and users' boards, say that 0 is.
  EFLAG1:
    address: 0x1D
    name: ErrorFlags1
    access: ro
    volatile: true
    reset: 0x00
    description: The health of channels 0 to 7.
    fields:
      EFLAG:
        bits: 0
        count: 8
        name: Ok
        description: >-
          True while one of this register's eight channels conducts normally. False means an open LED or overheating,
          but only for a channel whose state is On.
  EFLAG2: { like: EFLAG1, address: 0x1E, name: ErrorFlags2, description: The health of channels 8 to 15. }
