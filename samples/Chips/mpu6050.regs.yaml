# Partial, at the ranges of a reset. Addresses come from dotnet/iot's driver; the scales are recalled from the datasheet, unchecked.
format: 1
chip: MPU6050
description: An accelerometer and gyroscope.
i2c: { address: { base: 0x68, pins: 1 }, byteOrder: big, autoIncrement: always }
identity: { WHO_AM_I: 0x68 }
registers:
  SMPLRT_DIV: { address: 0x19, reset: 0 }
  CONFIG: { address: 0x1A, reset: 0 }
  GYRO_CONFIG: { address: 0x1B, reset: 0 }
  ACCEL_CONFIG: { address: 0x1C, reset: 0 }
  FF_THR: { address: 0x1D, reset: 0 }
  X: { address: 0x3B, size: 16, signed: true, access: ro, volatile: true, scale: 1/16384, unit: g }
  Y: { like: X, address: 0x3D }
  Z: { like: X, address: 0x3F }
  TEMP: { like: X, address: 0x41, scale: 1/340, offset: 36.53, unit: °C, name: Temperature }
  GYRO: { like: X, address: 0x43, count: 3, scale: 250/32768, unit: °/s }
  PWR_MGMT_1:
    address: 0x6B
    reset: 0x40
    fields: { DEVICE_RESET: { bits: 7, access: pulse }, SLEEP: { bits: 6 }, CLKSEL: { bits: 2:0 } }
  FIFO_COUNT: { address: 0x72, size: 16, access: ro, volatile: true }
  FIFO: { address: 0x74, port: true }
  WHO_AM_I: { address: 0x75, access: ro }
blocks:
  Acceleration: [X, Y, Z]
