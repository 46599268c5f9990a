# QEMU's 64-bit "virt" machine. It has no I2C controller, so Linux drives the two DDC pins of a graphics card with i2c-gpio.

architecture=arm64
kernel_package=linux-image-arm64
modules=(i2c-gpio "${chip_modules[@]}")
console=ttyAMA0
runtime=linux-arm64

set_up_board() {
  qemu=(qemu-system-aarch64 -machine "virt,highmem=off" -cpu cortex-a53 -m 1G)
  "${qemu[@]}" -nic none -display none -machine dumpdtb=virt.dtb 2> qemu.log || { cat qemu.log >&2 && return 1; }
  extend_tree virt.dtb

  qemu+=(-device "ati-vga,addr=5,romfile=")
  add_chips ati-vga.ddc
}
