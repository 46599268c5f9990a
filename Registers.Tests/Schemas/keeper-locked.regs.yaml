format: 1
chip: KEEPER_LOCKED
extends: KEEPER
description: A variant with a condition, a byte order and fields of its own.
registers:
  LEVEL: { writeWhile: { MODE.SLEEP: 1 } }
  T: { byteOrder: little }
  C0: { fields: { FAST: { bits: 2 }, IRQ: { bits: 5 } } }
  RANGE: { fields: { SPAN: { enum: { Low: 2, High: 0 } } } }
  ALARM: { fields: { ON: { access: w1c } } }
