# shellcheck shell=bash
# Builds the loader. Source setup.sh first.
: "${root:?}"

# build_loader [TARGET] installs the libraries that are missing, too.
build_loader() {
  local packages
  mapfile -t packages < "$root/loader/packages"
  need_packages "${packages[@]}"
  say "Building the loader"
  make -C "$root/loader" -s -j"$(nproc)" "$@" >&2
}

tracks2pgsql() { "$root/build/loader/tracks2pgsql" "$@"; }
