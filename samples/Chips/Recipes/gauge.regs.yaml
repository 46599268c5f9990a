format: 1
chip: GAUGE
i2c: { autoIncrement: always }
registers:
  VOLT_H: { address: 0x10, access: ro }
  VOLT_L: { address: 0x11, access: ro, fields: { BITS: { bits: 3:0 } } }
values:
  Voltage: { parts: [VOLT_H, VOLT_L.BITS], scale: 1.1, unit: mV }
