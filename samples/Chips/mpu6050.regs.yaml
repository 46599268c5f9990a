# Partial. The ranges and the reset bit are checked against InvenSense's register map; other addresses come from dotnet/iot's driver.
format: 1
chip: MPU6050
description: An accelerometer and gyroscope.
i2c: { address: { base: 0x68, pins: 1 }, byteOrder: big, autoIncrement: always }
identity: { WHO_AM_I: 0x68 }
registers:
  SMPLRT_DIV: { address: 0x19, reset: 0 }
  CONFIG: { address: 0x1A, reset: 0 }
  GYRO_CONFIG:
    address: 0x1B
    reset: 0
    fields:
      ST: { bits: 7:5, name: SelfTest }
      FS_SEL: { bits: 4:3, enum: { Dps250: 0, Dps500: 1, Dps1000: 2, Dps2000: 3 } }
  ACCEL_CONFIG:
    address: 0x1C
    reset: 0
    fields:
      ST: { bits: 7:5, name: SelfTest }
      AFS_SEL: { bits: 4:3, enum: { G2: 0, G4: 1, G8: 2, G16: 3 } }
  FF_THR: { address: 0x1D, reset: 0 }
  X:
    address: 0x3B
    size: 16
    signed: true
    access: ro
    volatile: true
    unit: g
    scale: { by: ACCEL_CONFIG.AFS_SEL, values: [1/16384, 1/8192, 1/4096, 1/2048] }
  Y: { like: X, address: 0x3D }
  Z: { like: X, address: 0x3F }
  TEMP: { like: X, address: 0x41, scale: 1/340, offset: 36.53, unit: °C, name: Temperature }
  GYRO: { like: X, address: 0x43, count: 3, unit: °/s, scale: { by: GYRO_CONFIG.FS_SEL, values: [1/131, 1/65.5, 1/32.8, 1/16.4] } }
  PWR_MGMT_1:
    address: 0x6B
    reset: 0x40
    fields:
      DEVICE_RESET: { bits: 7, resets: true, settle: { value: 1, time: 100ms } }
      SLEEP: { bits: 6 }
      CLKSEL: { bits: 2:0 }
  FIFO_COUNT: { address: 0x72, size: 16, access: ro, volatile: true }
  FIFO: { address: 0x74, port: true }
  WHO_AM_I: { address: 0x75, access: ro }
blocks:
  Acceleration: [X, Y, Z]
