format: 1
chip: PROBE
namespace: Released
description: An invented probe with both buses, pages, units, blocks and commands.
i2c: { address: 0x30, byteOrder: big, autoIncrement: { enable: MODE.AI } }
spi: { mode: 0, byteOrder: little, autoIncrement: always, pointer: { read: 10aa_aaaa, write: 00aa_aaaa } }
pages: { select: BANK }
identity: { ID: 0x5A }
quantities: true
registers:
  ID: { address: 0x00, access: ro }
  MODE: { address: 0x01, reset: 0x01, fields: { AI: { bits: 5 }, LOCK: { bits: 0 } } }
  IRQ: { address: 0x02, reset: 0, access: w0c, fields: { DONE: { bits: 0 } } }
  BANK: { address: 0x3F, reset: 0 }
  LIMIT: { page: 0, address: 0x10, size: 16, reset: 0, scale: 0.5, unit: mV, writeWhile: { MODE.LOCK: 0 } }
  X: { page: 0, address: 0x12, size: 16, access: ro, volatile: true, signed: true, scale: 1/4, unit: counts }
  Y: { like: X, address: 0x14 }
  HIGH: { page: 1, address: 0x10, reset: 0 }
  LOW: { page: 1, address: 0x11, reset: 0, fields: { BITS: { bits: 7:4 }, FAST: { bits: 0 } } }
  MIN: { page: 1, address: 0x12, encoding: bcd, volatile: true, before: [HIGH] }
  FIFO: { page: 1, address: 0x18, port: true }
  SETUP: { page: 1, address: 0x20, size: 72, reset: 0x01, fields: { TOP: { bits: 71 }, STEP: { bits: 7:0 } } }
values:
  Level: { parts: [HIGH, LOW.BITS] }
blocks:
  Plane: [X, Y]
  Timing: [Level, MIN]
commands:
  Reset: { code: 0xFE, resets: true }
  Dim: { code: 0xC0, arguments: { LEVEL: { bits: 3:0 } } }
