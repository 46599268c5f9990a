# yaml-language-server: $schema=registers.schema.json
format: 1
chip: TLC59108
extends: TLC591xx
description: TI's LED driver with 8 constant-current outputs.
datasheet: SLDS156B

i2c:
  address: { base: 0x40, pins: 4 }
  softwareReset: { address: 0x4B }

registers:
  PWM: { count: 8 }
  GRPPWM: { address: 0x0A }
  GRPFREQ: { address: 0x0B }
  LEDOUT: { address: 0x0C, count: 2 }
  SUBADR1:
    address: 0x0E
    reset: 0x92
    fields:
      ADDR: { bits: 4:1, name: AddressLow, description: The low four bits of the 7-bit address. The high three are always 100. }
  SUBADR2: { address: 0x0F, reset: 0x94 }
  SUBADR3: { address: 0x10, reset: 0x98 }
  ALLCALLADR: { address: 0x11, reset: 0x90 }
  IREF: { address: 0x12 }

  EFLAG:
    address: 0x13
    name: ErrorFlags
    access: ro
    volatile: true
    reset: 0xFF
    description: The health of the channels.
    fields:
      EFLAG:
        bits: 0
        count: 8
        name: Ok
        description: True while the channel conducts normally. False means an open LED or overheating, but only if its state is On.
