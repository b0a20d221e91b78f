# shellcheck shell=bash
# Builds the loader. Source setup.sh first.
: "${root:?}"

need_loader_packages() {
  local packages
  mapfile -t packages < "$root/loader/packages"
  need_packages "${packages[@]}"
}

build_loader() {
  need_loader_packages
  say "Building the loader"
  make -C "$root/loader" -s -j"$(nproc)" >&2
}

tracks2pgsql() { "$root/build/loader/tracks2pgsql" "$@"; }
