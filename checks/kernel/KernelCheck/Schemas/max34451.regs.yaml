format: 1
chip: MAX34451
description: A PMBus monitor with a page for each rail. Two of them are here.
visibility: internal
i2c: { byteOrder: little, addressUnit: register }
pages: { select: PAGE }
registers:
  PAGE: { address: 0x00, reset: 0 }
  LIMIT0: { page: 0, address: 0x40, size: 16, reset: 0x7FFF, unit: mV }
  LIMIT3: { like: LIMIT0, page: 3 }
  VOLTAGE0: { page: 0, address: 0x8B, size: 16, access: ro, volatile: true, unit: mV }
  VOLTAGE3: { like: VOLTAGE0, page: 3 }
