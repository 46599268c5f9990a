format: 1
chip: LAMP
extends: TLC59116
description: An LED driver with a block that has its current in it.
blocks: { Setup: [MODE2, IREF] }
