format: 1
chip: KEEPER_LOCKED
extends: KEEPER
description: A variant with a condition, a byte order and a field's place of its own.
registers:
  LEVEL: { writeWhile: { MODE.SLEEP: 1 } }
  T: { byteOrder: little }
  C0: { fields: { FAST: { bits: 2 }, IRQ: { bits: 5 } } }
