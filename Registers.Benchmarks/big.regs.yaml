format: 1
chip: BANK1000
description: An invented chip with many registers, for timing the planner.
i2c: { pointerBits: 16, autoIncrement: always }
registers:
  CELL: { address: 0, count: 1000, reset: 0 }
