format: 1
chip: RADIO
description: An invented chip whose reset command looks like a read, and with commands that take their time.
i2c: {}
spi: { mode: 0, pointer: { read: 1aaa_aaaa, write: 0aaa_aaaa } }
registers:
  POWER: { address: 0x00, reset: 0 }
commands:
  Reset: { code: 0xC0, resets: true }
  Listen: { code: 0xC1, wait: 5ms, reply: { LEVEL: { size: 8 } } }
  Survey: { code: 0xC2, wait: 60s, reply: { LEVEL: { size: 8 } } }
