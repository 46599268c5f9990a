format: 1
chip: MUTE
description: An invented chip whose group is enabled in a write-only register.
i2c:
  groups:
    All: { register: GROUP, enable: CTRL.JOIN }
registers:
  CTRL: { address: 0, reset: 0, access: wo, fields: { JOIN: { bits: 7 }, GAIN: { bits: 2:0 } } }
  GROUP: { address: 1, reset: 0xE0 }
