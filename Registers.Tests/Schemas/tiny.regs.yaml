format: 1
chip: TINY4
description: An invented four-channel relative of the TLC59108.
extends: TLC59108
i2c:
  autoIncrement:
    modes:
      Global: null
registers:
  PWM: { count: 4 }
  GRPPWM: { address: 0x06 }
  GRPFREQ: { address: 0x07 }
  LEDOUT: { address: 0x08, count: 1 }
  SUBADR1: { address: 0x09 }
  SUBADR2: { address: 0x0A }
  SUBADR3: { address: 0x0B }
  ALLCALLADR: { address: 0x0C }
  IREF: { address: 0x0D }
  EFLAG: { address: 0x0E }
