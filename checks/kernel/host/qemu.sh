# Runs the machine that a board has set up, and follows its console.

time_limit=15m

qemu=()    # The command, with the board's own options.
monitor=() # Commands for QEMU's monitor, which run before the guest starts.

# extend_tree BASE: compiles the device tree BASE with the board's changes into board.dtb.
extend_tree() {
  { dtc --quiet --in-format dtb --out-format dts "$1" && cat "$checks/boards/$board/changes.dtsi"; } | dtc --quiet --out board.dtb
  qemu+=(-dtb board.dtb)
}

boot() {
  say "booting"
  printf '%s\n' "${monitor[@]}" cont > monitor.txt
  touch console.log

  # With -icount the guest's clock counts instructions, so that a busy host cannot make a transfer time out.
  timeout "$time_limit" "${qemu[@]}" -nic none -display none -no-reboot -icount shift=2,sleep=off \
    -kernel kernel/boot/vmlinuz-* -initrd initrd -append "board=$board console=$console loglevel=1 panic=-1 cryptomgr.notests" \
    -serial file:console.log -S -monitor stdio < monitor.txt > qemu.log 2>&1 &
  qemu_pid=$!
  trap stop_qemu EXIT

  follow_console < <(tail --lines +1 --follow --pid "$qemu_pid" console.log)
}

stop_qemu() {
  kill "$qemu_pid" 2> /dev/null || true
  wait "$qemu_pid" || true
}

# Prints the console up to the last line of guest/init, and returns the status in that line.
follow_console() {
  local line
  while IFS= read -r line; do
    line=${line%$'\r'}
    if [[ $line =~ ^guest\ exit\ status\ ([0-9]+)$ ]]; then
      return "${BASH_REMATCH[1]}"
    fi
    echo "$line"

    # Not every board can reboot, which would end QEMU.
    [[ $line != *"Kernel panic"* ]] || break
  done

  grep --only-matching 'qemu-system-.*' qemu.log >&2 || true
  say "the guest stopped early, or did not finish in $time_limit" >&2
  return 1
}
