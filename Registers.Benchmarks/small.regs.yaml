format: 1
chip: BANK100
extends: BANK1000
registers:
  CELL: { count: 100 }
