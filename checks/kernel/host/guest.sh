# Puts the guest's whole file system into the archive "initrd".

build_guest() {
  cp -a system/. root
  mkdir -p root/{dev,proc,sys,tmp}
  cp "$checks/guest/init" root/
  cp "$checks/boards/$board/start" root/start-board
  add_modules

  # The memory chips start out with these bytes, and the program compares what it reads with this copy.
  perl -e 'srand 1; print map { chr int rand 256 } 1 .. 32768' > root/pattern

  say "building for $runtime"
  publish "$checks/KernelCheck"
}

pack_guest() {
  (cd root && find . | cpio --create --format newc --owner 0:0 --quiet) > initrd
}

# Copies the board's modules, with those that they depend on.
add_modules() {
  local version module
  version=$(ls kernel/lib/modules)
  modprobe --config /dev/null --dirname kernel --set-version "$version" --show-depends --all i2c-dev "${modules[@]}" > modules.txt

  mkdir -p "root/lib/modules/$version"
  cp "kernel/lib/modules/$version"/modules.{order,builtin*} "root/lib/modules/$version/"
  sed -n 's|^insmod .*/\(lib/modules/[^ ]*\).*|\1|p' modules.txt | while read -r module; do
    install -D "kernel/$module" "root/$module"
  done
  depmod --basedir root "$version"
}

# publish PROJECT [OPTION...]: it builds apart from the checkout's bin and obj folders, whose restore would not fit the guest.
publish() {
  # Without these two, the restore would also ask for ASP.NET, and for a runtime of its own for each library's AOT analysis.
  local fewer_downloads=(-p:DisableTransitiveFrameworkReferenceDownloads=true -p:IsAotCompatible=false)

  # A build server would outlive the check, and keep its lock.
  dotnet publish "$@" --runtime "$runtime" --output root/app --artifacts-path "$artifacts/build" \
    --disable-build-servers --verbosity quiet "${fewer_downloads[@]}"
}
