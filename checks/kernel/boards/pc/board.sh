# A PC, whose ICH9 controller knows only SMBus. QEMU puts eight EEPROMs of 256 bytes on it, from 0x50 on.

architecture=amd64
kernel_package=linux-image-amd64
modules=(i2c-i801 i2c-stub at24 lm75)
console=ttyS0
runtime=linux-x64

set_up_board() {
  qemu=(qemu-system-x86_64 -machine q35 -cpu Nehalem -m 1G)

  # This board also runs regs.
  publish "$checks/../../Registers.Tool" --self-contained -p:UseAppHost=true
  cp -r "$checks/KernelCheck/Schemas" root/schemas
}
