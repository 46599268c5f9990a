format: 1
chip: KEEPER_CHECKED
extends: KEEPER
description: A variant with checksums.
i2c: { checksum: { polynomial: 0x07 } }
