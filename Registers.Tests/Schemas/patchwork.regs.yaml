format: 1
chip: PATCHWORK
description: An invented chip whose registers have bits that a careless write would change.
i2c: { byteOrder: big, autoIncrement: always }
registers:
  IRQ: { address: 0x00, access: w1c, fields: { A: { bits: 0 } } }
  FAULT: { address: 0x01, reset: 0, access: w0c, fields: { A: { bits: 0 } } }
  GO: { address: 0x02, access: pulse, fields: { A: { bits: 0 } } }
  SEC: { address: 0x04, volatile: true, encoding: bcd }
  MIN: { like: SEC, address: 0x05 }
  HOUR: { like: SEC, address: 0x06 }
  MONTH: { like: SEC, address: 0x07 }
  TICKS_H: { address: 0x08, volatile: true }
  TICKS_L: { address: 0x09, volatile: true }
  FILTER: { address: 0x0A, reset: 0, latchedBy: RUN }
  RUN: { address: 0x0B, reset: 0, fields: { MODE: { bits: 1:0, volatile: true } } }
  CHARGE: { address: 0x0C, reset: 0, fields: { V: { bits: 5:0, scale: 0.016, offset: 3.504, unit: V } } }
  FINE: { address: 0x10, size: 56, scale: 0.001 }
  FINER: { address: 0x17, size: 64, signed: true, scale: 1/3 }
  HI: { address: 0x20, access: ro, volatile: true }
  LO: { address: 0x21, access: ro, volatile: true, before: [HI] }
  SETUP: { address: 0x30, size: 96, reset: 0x20, fields: { A: { bits: 95:88 }, BUSY: { bits: 64, access: ro }, B: { bits: 3:0 } } }
values:
  Ticks: { parts: [TICKS_H, TICKS_L] }
  Count: { parts: [HI, LO] }
  Finest: { parts: [FINE, FILTER], scale: 0.1 }
blocks:
  Time: [SEC, MIN, HOUR, MONTH, Ticks]
  Sampling: [FILTER, RUN]
  Both: [HI, LO]
