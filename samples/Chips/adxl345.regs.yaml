# Partial. Framing and the data registers come from dotnet/iot's driver and a public recording. DATA_FORMAT and the scales are
# checked against the datasheet, and the rest is recalled from it, unchecked.
format: 1
chip: ADXL345
description: A three-axis accelerometer.
i2c: { address: [0x53, 0x1D], byteOrder: little, autoIncrement: always }
spi: { mode: 3, frequency: 5MHz, pointer: { read: 1maa_aaaa, write: 0maa_aaaa } }
registers:
  DEVID: { address: 0x00, reset: 0xE5, access: ro }
  THRESH_TAP: { address: 0x1D, reset: 0 }
  OFS: { address: 0x1E, count: 3, reset: 0, signed: true, name: Offset }
  DUR: { address: 0x21, reset: 0 }
  LATENT: { address: 0x22, reset: 0 }
  WINDOW: { address: 0x23, reset: 0 }
  THRESH_ACT: { address: 0x24, reset: 0 }
  THRESH_INACT: { address: 0x25, reset: 0 }
  TIME_INACT: { address: 0x26, reset: 0 }
  ACT_INACT_CTL: { address: 0x27, reset: 0 }
  THRESH_FF: { address: 0x28, reset: 0 }
  TIME_FF: { address: 0x29, reset: 0 }
  TAP_AXES: { address: 0x2A, reset: 0 }
  ACT_TAP_STATUS: { address: 0x2B, reset: 0, access: ro, volatile: true }
  BW_RATE: { address: 0x2C, reset: 0x0A, fields: { LOW_POWER: { bits: 4 }, RATE: { bits: 3:0 } } }
  POWER_CTL: { address: 0x2D, reset: 0, fields: { LINK: { bits: 5 }, MEASURE: { bits: 3 }, SLEEP: { bits: 2 } } }
  INT_ENABLE: { address: 0x2E, reset: 0 }
  INT_MAP: { address: 0x2F, reset: 0 }
  INT_SOURCE: { address: 0x30, reset: 0x02, access: rc }
  DATA_FORMAT:
    address: 0x31
    reset: 0
    before: [POWER_CTL]
    fields:
      FULL_RES: { bits: 3 }
      JUSTIFY: { bits: 2 }
      RANGE: { bits: 1:0, enum: { G2: 0, G4: 1, G8: 2, G16: 3 } }
      FORMAT: { bits: 3:0, access: ro, overlaps: true, description: "FULL_RES, JUSTIFY and RANGE together, which set the scale." }
  DATA:
    description: X, Y and Z.
    address: 0x32
    size: 16
    count: 3
    signed: true
    access: ro
    volatile: true
    unit: g
    scale:
      by: DATA_FORMAT.FORMAT
      values: [
        1/256, 1/128, 1/64, 1/32,           # 10 bits
        1/16384, 1/8192, 1/4096, 1/2048,    # 10 bits, left-justified
        1/256, 1/256, 1/256, 1/256,         # full resolution
        1/16384, 1/8192, 1/4096, 1/2048 ]   # full resolution, left-justified
  FIFO_CTL: { address: 0x38, reset: 0 }
  FIFO_STATUS: { address: 0x39, reset: 0, access: ro, volatile: true }
