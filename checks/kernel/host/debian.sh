# Downloads the guest's Debian packages into a cache. They are only unpacked, and the host's own apt state is not touched.

# fetch_kernel LINK
fetch_kernel() {
  link_cached "$1" unpack_kernel "$kernel_package"
}

# fetch_system LINK: a shell, i2c-tools, and the libraries that they and .NET need.
fetch_system() {
  link_cached "$1" unpack_system busybox-static i2c-tools libi2c0 libc6 libgcc-s1 libstdc++6
}

# link_cached LINK UNPACK PACKAGE...: an entry gets its name only when it is whole, and another list of packages is another entry.
link_cached() {
  local link=$1 unpack=$2 packages=("${@:3}")
  local entry
  entry=$artifacts/cache/$link-$architecture-$(cksum <<< "${packages[*]}" | cut -d ' ' -f 1)
  if [[ ! -d $entry ]]; then
    say "downloading ${packages[*]} for $architecture"
    [[ -d apt ]] || start_apt
    "$unpack" "$link.partial" "${packages[@]}"
    mkdir -p "$artifacts/cache"
    mv "$link.partial" "$entry"
  fi
  ln -s "$entry" "$link"
}

# unpack_kernel FOLDER METAPACKAGE
unpack_kernel() {
  local image
  image=$(apt-cache -c apt/config depends "$2" | sed -n 's/^ *Depends: \(linux-image-.*\)/\1/p')
  unpack "$1" "${image:?The package sources have no $2 for $architecture.}"
  depmod --basedir "$1" "$(ls "$1/lib/modules")"
}

# unpack_system FOLDER PACKAGE...
unpack_system() {
  unpack "$@"
  rm -rf "${1:?}"/usr/share "$1"/usr/lib/*/gconv
}

# unpack FOLDER PACKAGE...: with a merged /usr, as the packages expect.
unpack() {
  local folder=$1 packages=("${@:2}") name deb
  for name in bin sbin lib lib64; do
    mkdir -p "$folder/usr/$name"
    ln -s "usr/$name" "$folder/$name"
  done

  mkdir debs
  (cd debs && apt-get -c ../apt/config -qq download "${packages[@]}")
  for deb in debs/*.deb; do
    dpkg-deb --fsys-tarfile "$deb" | tar --extract --keep-directory-symlink --directory "$folder"
  done
  rm -r debs
}

# Reads the host's package sources as a machine of the guest's architecture would.
start_apt() {
  mkdir -p apt/lists/partial apt/cache/archives/partial
  touch apt/status
  cat > apt/config << END
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT::Architecture "$architecture";
APT::Architectures { "$architecture"; };
APT::Sandbox::User "$(id -un)";
Dir::Cache "$PWD/apt/cache";
Dir::State::Lists "$PWD/apt/lists";
Dir::State::Status "$PWD/apt/status";
END
  apt-get -c apt/config -qq update
}
