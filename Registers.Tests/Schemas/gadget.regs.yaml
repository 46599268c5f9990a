format: 1
chip: GADGET
description: An invented chip with every kind of access.
i2c: { address: 0x20, byteOrder: big, autoIncrement: always }
registers:
  FLAGS:
    address: 0x00
    reset: 0x00
    fields:
      ENABLE: { bits: 7 }
      DONE: { bits: 6, access: w1c }
      ERRORS: { bits: 5:3, access: w1c }
      LOST: { bits: 2, access: w0c }
      FAULTS: { bits: 1:0, access: w0c }
  CTRL:
    address: 0x01
    reset: 0x40
    fields:
      START: { bits: 7, access: pulse }
      KEY: { bits: 5:4, access: wo }
      GAIN: { bits: 2:0, enum: { Low: 0, Least: 0, High: 3 } }
  A: { address: 0x02, reset: 0 }
  EVENTS: { address: 0x03, reset: 0, access: rc }
  B: { address: 0x04, reset: 0 }
  COMMAND: { address: 0x05, reset: 0, access: wo }
  C: { address: 0x06, reset: 0 }
  SECONDS: { address: 0x07, reset: 0, volatile: true }
  D: { address: 0x08, reset: 0 }
  STATUS: { address: 0x09, reset: 0, access: ro }
  ORDER: { address: 0x09, reset: 0, access: wo }
  TRIM:
    address: 0x0A
    reset: 0x00
    fields:
      OFFSET: { bits: 6:2, signed: true }
  SAMPLE: { address: 0x0B, size: 24, signed: true, reset: -2 }
  SERIAL: { address: 0x0E, size: 64, byteOrder: little, reset: 0 }
  LIMIT: { address: 0x16, size: 16, count: 3, reset: 0 }
  MIXED:
    address: 0x1C
    reset: 0x00
    fields:
      SEEN: { bits: 7, access: rc }
      MASK: { bits: 3:0 }
  LOW: { address: 0x1D, reset: 0x12 }
  HIGH: { address: 0x1E, reset: 0x34 }
  BOTH: { address: 0x1D, size: 16, overlaps: true, reset: 0x1234 }
  SCRATCH: { address: 0x1F }
