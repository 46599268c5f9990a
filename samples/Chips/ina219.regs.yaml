# Partial. The ranges and scales are checked against the datasheet; addresses come from dotnet/iot's driver, and the rest is recalled, unchecked.
# Its ranges only limit what it can measure. One step is the same in all of them, so no scale follows a setting.
format: 1
chip: INA219
description: A current and power monitor.
i2c: { address: { base: 0x40, pins: 4 }, byteOrder: big, addressUnit: register }
quantities: true
registers:
  CONFIG:
    address: 0x00
    size: 16
    reset: 0x399F
    fields:
      RST: { bits: 15, resets: true }
      BRNG: { bits: 13, description: "The range of BUS is 32 V, and not 16 V." }
      PG: { bits: 12:11, enum: { Millivolts40: 0, Millivolts80: 1, Millivolts160: 2, Millivolts320: 3 } }
      BADC: { bits: 10:7 }
      SADC: { bits: 6:3 }
      MODE: { bits: 2:0 }
  SHUNT: { address: 0x01, size: 16, access: ro, volatile: true, signed: true, scale: 10, unit: µV }
  BUS:
    address: 0x02
    size: 16
    access: ro
    volatile: true
    fields: { V: { bits: 15:3, scale: 4, unit: mV }, CNVR: { bits: 1 }, OVF: { bits: 0 } }
  CURRENT: { address: 0x04, size: 16, access: ro, volatile: true, signed: true, description: In steps that the calibration sets. }
  CALIBRATION: { address: 0x05, size: 16, reset: 0 }
