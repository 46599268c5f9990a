# The chips of the two ARM boards. KernelCheck/Wiring.cs has the same addresses, and its checks expect these readings.

chip_modules=(lm75 tmp421 st_magn_i2c at24 i2c-mux-pca954x)

# add_chips BUS
add_chips() {
  local bus=$1

  add_chip tmp105 "$bus" 0x48 temperature=-12500
  add_chip tmp421 "$bus" 0x4c temperature0=23252 temperature1=41502 # The model rounds down, so each is 2 m°C over.
  add_chip lsm303dlhc_mag "$bus" 0x1e mag-x=20000 mag-y=30000 mag-z=50000
  add_chip max34451 "$bus" 0x5e 'vout[0]=1200' 'vout[3]=3300'
  add_chip pca9552 "$bus" 0x60
  add_chip pca9552 "$bus" 0x61
  add_chip ds1338 "$bus" 0x53 # Only its RAM is used, at the address of one of the PC's EEPROMs.

  cp root/pattern eeprom.img
  qemu+=(-drive "if=none,id=eeprom,format=raw,file=eeprom.img")
  add_chip at24c-eeprom,rom-size=32768,drive=eeprom "$bus" 0x54

  # QEMU calls the multiplexer's channels i2c.0 to i2c.7.
  add_chip pca9548 "$bus" 0x70
  add_chip tmp105 i2c.0 0x4a temperature=11000
  add_chip tmp105 i2c.1 0x4a temperature=22000
}

# add_chip MODEL BUS ADDRESS [READING=VALUE...]: a reading goes through the monitor, because the reset at power-on would clear it.
add_chip() {
  local id=$2-$3 reading
  qemu+=(-device "$1,bus=$2,address=$3,id=$id")
  for reading in "${@:4}"; do
    monitor+=("qom-set $id ${reading/=/ }")
  done
}
