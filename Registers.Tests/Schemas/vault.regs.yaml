format: 1
chip: VAULT
description: An invented chip whose trims take a write only when it is unlocked and idle.
i2c:
  autoIncrement: always
  groups:
    All: { register: GROUP, enable: POWER.JOIN }
registers:
  POWER: { address: 0, reset: 0, fields: { UP: { bits: 7, settle: { value: 1, time: 20ms } }, JOIN: { bits: 0 } } }
  KEY: { address: 1, reset: 0, fields: { CODE: { bits: 7:4, access: wo, enum: { Locked: 0, Open: 0xA } } } }
  RUN: { address: 2, reset: 0, fields: { MODE: { bits: 1:0, volatile: true }, FAST: { bits: 7 } } }
  TRIM: { address: 3, count: 2, reset: 0, writeWhile: { KEY.CODE: Open, RUN.MODE: 0 } }
  LEVEL: { address: 5, reset: 0 }
  GROUP: { address: 6, reset: 0xE0 }
