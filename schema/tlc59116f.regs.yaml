# yaml-language-server: $schema=registers.schema.json
format: 1
chip: TLC59116F
extends: TLC59116
description: TI's LED driver with 16 open-drain outputs. Each LED needs a resistor, and there is no fault detection.
datasheet: TLC59116F, revision B

registers:
  MODE1:
    fields:
      OSC: { description: "SLEEP in the datasheet. It is set after a reset, and the outputs ignore every change until it is cleared." }
  MODE2:
    fields:
      EFCLR: null
  SUBADR1:
    fields:
      ADDR: { bits: 4:1, name: AddressLow, description: The low four bits of the 7-bit address. The high three are always 110. }
  IREF: null
  EFLAG1: null
  EFLAG2: null
