# yaml-language-server: $schema=registers.schema.json
# What TI's I2C LED drivers have in common. Each part adds its addresses and its number of channels.
format: 1
chip: TLC591xx
abstract: true

i2c:
  pointerBits: 5
  autoIncrement:
    bits: 7:5
    modes:
      None:
        value: 0b000
        description: Every byte goes to the same register. IREF and the error flags can be reached only this way.
      All:
        value: 0b100
        first: MODE1
        last: ALLCALLADR
        description: Runs through the registers up to the All Call address. IREF and the error flags are not among them.
      Brightness:
        value: 0b101
        first: PWM
        last: PWM
        description: Runs round the channels' duty cycles.
      Global:
        value: 0b110
        first: GRPPWM
        last: GRPFREQ
        description: Alternates between the group's duty cycle and its period.
      BrightnessAndGlobal:
        value: 0b111
        first: PWM
        last: GRPFREQ
        description: Runs round the channels' duty cycles and the two group registers.
  groups:
    AllCall: { register: ALLCALLADR, enable: MODE1.ALLCALL, description: Every chip is in this group after a reset. }
    Sub1: { register: SUBADR1, enable: MODE1.SUB1, description: The first group that a chip can be put in. }
    Sub2: { register: SUBADR2, enable: MODE1.SUB2, description: The second group that a chip can be put in. }
    Sub3: { register: SUBADR3, enable: MODE1.SUB3, description: The third group that a chip can be put in. }
  softwareReset:
    bytes: [0xA5, 0x5A]

enums:
  LedState:
    Off: { value: 0, description: Dark. }
    On: { value: 1, description: "Lit all the time, whatever the duty cycles say." }
    Pwm: { value: 2, description: Lit for the channel's own duty cycle. }
    PwmAndGroup: { value: 3, description: "Lit for the channel's own duty cycle, and dimmed or blinked with the group." }

registers:
  MODE1:
    address: 0x00
    reset: 0x11
    description: Runs the oscillator, and chooses the group addresses that the chip answers.
    fields:
      AI:
        bits: 7:5
        access: ro
        enum: AutoIncrement
        name: AutoIncrement
        description: Appears to echo the mode of the last control byte.
      OSC:
        bits: 4
        name: OscillatorOff
        settle: { value: 0, time: 500us }
        description: Stops the oscillator. It is set after a reset, and nothing lights until it is cleared.
      SUB1: { bits: 3, description: Answers at the address in SUBADR1. }
      SUB2: { bits: 2, description: Answers at the address in SUBADR2. }
      SUB3: { bits: 1, description: Answers at the address in SUBADR3. }
      ALLCALL: { bits: 0, name: AllCall, description: Answers at the address in ALLCALLADR. }

  MODE2:
    address: 0x01
    reset: 0x00
    description: Chooses what the group does, and when outputs follow a write.
    fields:
      EFCLR:
        bits: 7
        name: ClearErrors
        description: Holds the overtemperature flags cleared. Set it and clear it again, also once after power-up.
      DMBLNK: { bits: 5, name: Blink, description: Makes the group blink and not dim. }
      OCH: { bits: 3, name: ChangeOnAck, description: Outputs follow each byte at once and do not wait for STOP. }

  PWM:
    address: 0x02
    reset: 0x00
    description: Each channel's duty cycle, in 256ths. It counts while the channel's state is Pwm or PwmAndGroup.

  GRPPWM:
    name: GroupPwm
    reset: 0xFF
    description: The group's duty cycle, in 256ths. It dims at 190 Hz, or is the lit part of a blink.

  GRPFREQ:
    name: GroupFrequency
    reset: 0x00
    description: The blink period, which is (value + 1) / 24 seconds. Keep it at 0 while dimming.

  LEDOUT:
    name: LedOut
    reset: 0x00
    description: What drives each channel, four channels to a register.
    fields:
      LDR: { bits: 1:0, count: 4, name: Led, enum: LedState, description: What drives one of this register's four channels. }

  SUBADR1:
    name: SubAddress1
    before: [MODE1]
    description: The address of group Sub1.
    fields:
      ADDR: { bits: 7:1, name: Address, description: The 7-bit address. }
  SUBADR2: { like: SUBADR1, name: SubAddress2, description: The address of group Sub2. }
  SUBADR3: { like: SUBADR1, name: SubAddress3, description: The address of group Sub3. }
  ALLCALLADR: { like: SUBADR1, name: AllCallAddress, description: The address of the All Call group. }

  IREF:
    reset: 0xFF
    before: [MODE1, PWM, GRPPWM, LEDOUT]
    description: Scales the current that the REXT resistor sets, by a gain of 1/12 to 127/128.
    fields:
      CM: { bits: 7, name: HighCurrent, description: "Triples the gain. Set, it suits 10 to 120 mA; clear, 5 to 40 mA." }
      HC: { bits: 6, name: HighVoltage, description: Doubles the gain. }
      CC: { bits: 5:0, name: CurrentCode, description: Multiplies the gain by 1 + code / 64. }

values:
  GroupDutyCycle:
    parts: [GRPPWM]
    scale: 100/256
    unit: "%"
    description: The group's brightness, or the lit part of a blink.
  BlinkPeriod:
    parts: [GRPFREQ]
    scale: 1/24
    offset: 1/24
    unit: s
    description: The time from one blink to the next, from 42 ms to 10.67 s.
