format: 1
chip: SST25
description: The SST25VF016B flash. Its first 256 bytes are registers too, so that a pointer goes out on SPI.
visibility: internal
spi: { mode: 0, frequency: 20MHz, byteOrder: big, autoIncrement: always, pointer: 0000_0011 0000_0000 aaaa_aaaa aaaa_aaaa }
registers:
  START: { address: 0, count: 256, access: ro }
commands:
  Identify: { code: 0x9F, reply: { ID: { port: true } } }
  Fetch: { code: 0x03, arguments: { AT: { size: 24 } }, reply: { DATA: { port: true } } }
  EnableWrite: { code: 0x06 }
  Program: { code: 0x02, arguments: { AT: { size: 24 }, DATA: { port: true } } }
