# A SABRE Lite: a 32-bit i.MX6 with an I2C controller, and an SST25VF016B flash on SPI.

architecture=armhf
kernel_package=linux-image-armmp
modules=(gpio-mxc i2c-imx spi-imx spidev spi-nor "${chip_modules[@]}")
console=ttymxc1
runtime=linux-arm

set_up_board() {
  # The console is the second serial port.
  qemu=(qemu-system-arm -machine sabrelite -m 1G -serial null)
  extend_tree "$(find kernel/ -name imx6q-sabrelite.dtb -print -quit)"
  add_chips i2c-bus.1

  # After the pattern, the 2 MiB are erased.
  { cat root/pattern && perl -e 'print "\xFF" x (2 * 1024 * 1024 - 32768)'; } > flash.img
  qemu+=(-drive "if=mtd,format=raw,file=flash.img")
}
