format: 1
chip: LOGGER
registers:
  COUNT: { address: 0x00, access: ro, volatile: true }
  FIFO: { address: 0x01, access: ro, port: true }
