format: 1
chip: WARDEN
description: An invented chip with passwords, a reset bit, limits, frames and commands of any length.
i2c: { byteOrder: big, autoIncrement: always }
spi: { mode: 0, pointer: { read: 01aa_aaaa, write: 00aa_aaaa } }
quantities: true
pages: { select: BANK }
registers:
  BANK: { address: 0x3F, reset: 0 }
  DOG: { address: 0x00, size: 16, reset: 0x6903, fields: { KEY: { bits: 15:8, constant: 0x5A }, TIME: { bits: 2:0 } } }
  KICK: { address: 0x02, access: wo, fields: { KEY: { bits: 7:0, constant: 0xA5 } } }
  MONTH: { address: 0x03, reset: 1, encoding: bcd, range: [1, 12] }
  CTRL:
    address: 0x04
    reset: 0x10
    fields:
      RESET: { bits: 7, resets: true, settle: { value: 1, time: 30ms } }
      SLEEP: { bits: 4, settle: [{ value: 0, time: 20ms }, { value: 1, time: 40ms }] }
      DAY: { bits: 2:0, range: [1, 7] }
  VOLTS: { address: 0x05, reset: 0, scale: 0.4, unit: volts, range: [0.2, 1] }
  HYSTERESIS: { address: 0x06, reset: 0, scale: 0.5, unit: Δ°C }
  FIFO: { address: 0x07, port: true, size: 48 }
  TRIM: { address: 0x08, page: 1, reset: 0 }
  MODE: { address: 0x08, page: 0, reset: 0 }
blocks:
  Date: [DOG, MONTH]
commands:
  Send: { code: 0xA0, arguments: { DATA: { port: true } } }
  Fetch: { code: 0xA3, arguments: { AT: { size: 24 } }, reply: { DATA: { port: true } } }
  Drain: { code: 0xA4, wait: 1ms, reply: { DATA: { port: true, size: 16 } } }
  Sealed: { code: 0xA5, checksum: { polynomial: 0x31, initial: 0xFF, every: 2 }, arguments: { DATA: { port: true } } }
  Serial: { code: 0xA6, reply: { NUMBER: { size: 16 }, SUM: { size: 8 } } }
  Restart: { code: [0x08, 0x80], page: 0, resets: true }
