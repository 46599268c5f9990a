format: 1
chip: PYRO
description: An invented SMBus thermometer, with the addresses of the examples in the MLX90614's datasheet.
i2c: { address: 0x5A, byteOrder: little, addressUnit: register, checksum: pec, groups: { All: { register: GROUP, enable: MODE.JOIN } } }
registers:
  MODE: { address: 0x01, reset: 1, fields: { JOIN: { bits: 0 } } }
  GROUP: { address: 0x02, reset: 0xE0 }
  OBJECT: { address: 0x07, size: 16, access: ro, volatile: true, scale: 0.02, unit: K }
  PWM: { address: 0x22, size: 16, reset: 0 }
commands:
  Sleep: { code: 0xFF }
  Ask: { code: 0x30, arguments: { WHAT: { size: 8 } }, reply: { ANSWER: { size: 16 } } }
  Convert: { code: 0x31, wait: 1ms, reply: { RESULT: { size: 16 } } }
  Flags: { code: 0xF0, checksum: none, reply: { BITS: { size: 8 } } }
