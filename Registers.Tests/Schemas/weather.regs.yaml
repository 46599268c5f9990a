format: 1
chip: WEATHER
description: The settings of Bosch's BME280.
i2c: { address: [0x76, 0x77], autoIncrement: reads }
registers:
  CTRL_HUM: { address: 0xF2, reset: 0, latchedBy: CTRL_MEAS }
  STATUS: { address: 0xF3, reset: 0, access: ro, volatile: true }
  CTRL_MEAS: { address: 0xF4, reset: 0 }
  CONFIG: { address: 0xF5, reset: 0 }
  SPARE: { address: 0xF6, reset: 0, count: 2 }
