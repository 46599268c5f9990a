format: 1
chip: TLC59108F
extends: TLC59108
description: The TLC59108 with open-drain outputs.
datasheet: null

registers:
  IREF: null
  EFLAG: null
  MODE2:
    fields:
      EFCLR: null
