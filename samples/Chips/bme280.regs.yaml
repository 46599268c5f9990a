# Partial. Addresses and the split calibration come from dotnet/iot's driver; reset values are recalled from the datasheet, unchecked.
format: 1
chip: BME280
description: A humidity, pressure and temperature sensor. Its readings are codes, which Measure turns into units.
i2c: { address: { base: 0x76, pins: 1 }, byteOrder: little, autoIncrement: reads }
identity: { ID: 0x60 }
registers:
  T1: { address: 0x88, size: 16, access: ro }
  T2: { address: 0x8A, size: 16, access: ro, signed: true }
  T3: { like: T2, address: 0x8C }
  P1: { like: T1, address: 0x8E }
  P: { like: T2, address: 0x90, count: 8, name: P2To9 }
  H1: { address: 0xA1, access: ro }
  ID: { address: 0xD0, access: ro }
  RESET:
    address: 0xE0
    access: wo
    fields: { KEY: { bits: 7:0, constant: 0xB6, resets: true, settle: { value: 0xB6, time: 2ms } } }
  H2: { like: T2, address: 0xE1 }
  H3: { address: 0xE3, access: ro }
  DIG_E4: { address: 0xE4, access: ro }
  DIG_E5: { address: 0xE5, access: ro, fields: { HIGH: { bits: 7:4 }, LOW: { bits: 3:0 } } }
  DIG_E6: { address: 0xE6, access: ro }
  H6: { address: 0xE7, access: ro, signed: true }
  CTRL_HUM: { address: 0xF2, reset: 0, latchedBy: CTRL_MEAS, fields: { OSRS_H: { bits: 2:0 } } }
  STATUS: { address: 0xF3, reset: 0, access: ro, volatile: true, fields: { MEASURING: { bits: 3 }, IM_UPDATE: { bits: 0 } } }
  CTRL_MEAS:
    address: 0xF4
    reset: 0
    fields:
      OSRS_T: { bits: 7:5 }
      OSRS_P: { bits: 4:2 }
      MODE: { bits: 1:0, volatile: true, enum: { Sleep: 0, Forced: 1, Normal: 3 } }
  CONFIG: { address: 0xF5, reset: 0, fields: { T_SB: { bits: 7:5 }, FILTER: { bits: 4:2 } } }
  PRESS: { address: 0xF7, size: 24, byteOrder: big, access: ro, volatile: true, fields: { ADC: { bits: 23:4 } } }
  TEMP: { like: PRESS, address: 0xFA }
  HUM: { address: 0xFD, size: 16, byteOrder: big, access: ro, volatile: true }
values:
  H4: { parts: [DIG_E4, DIG_E5.LOW], signed: true }
  H5: { parts: [DIG_E6, DIG_E5.HIGH], signed: true }
blocks:
  Calibration: [T1, T2, T3, P1, P, H1, H2, H3, H4, H5, H6]
  Reading: [PRESS, TEMP, HUM]
