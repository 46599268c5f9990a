format: 1
chip: SLOW
description: An invented chip that needs time to fetch what its pointer asks for.
i2c: { readDelay: 30ms }
registers:
  VALUE: { address: 0x05, reset: 0x2A }
