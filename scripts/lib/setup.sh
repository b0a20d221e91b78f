# shellcheck shell=bash
# Installs what is missing and builds the extension. Sourced by the scripts, after they set `root`.
: "${root:?}"

say() { printf '\n== %s\n' "$*" >&2; }

fail() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo > /dev/null; then
    sudo "$@"
  else
    fail "installing packages needs root or sudo"
  fi
}

update_package_lists() {
  [[ -n ${package_lists_updated-} ]] || as_root apt-get update -qq >&2
  package_lists_updated=yes
}

need_packages() {
  local package missing=()
  (($#)) || return 0
  command -v dpkg-query > /dev/null ||
    fail "this script needs Debian or Ubuntu; elsewhere see docs/install.md"
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "Installing missing packages: ${missing[*]}"
  update_package_lists
  # No upgrades: one of the server would restart clusters that are running.
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends --no-upgrade "${missing[@]}" > /dev/null
}

# Sets `pg_major`: that of PG_CONFIG, else the newest server installed, else the distribution's.
choose_postgres() {
  # What it chose before may not be installed yet.
  [[ -z ${pg_major-} ]] || return 0
  local servers=(/usr/lib/postgresql/*/bin/postgres)
  if [[ -n ${PG_CONFIG-} ]]; then
    PG_CONFIG=$(command -v -- "$PG_CONFIG") || fail "PG_CONFIG names no program"
    pg_major=$("$PG_CONFIG" --version | sed -E 's/^[^0-9]*([0-9]+).*/\1/')
  elif [[ -x ${servers[0]} ]]; then
    pg_major=$(printf '%s\n' "${servers[@]}" | cut -d/ -f5 | sort -n | tail -n 1)
  else
    need_packages apt
    update_package_lists
    pg_major=$(apt-cache depends postgresql | sed -n -E 's/.* postgresql-([0-9]+)$/\1/p' | head -n 1)
  fi
  [[ -n $pg_major ]] || fail "cannot tell which PostgreSQL version to use; set PG_CONFIG"
  export PG_CONFIG=${PG_CONFIG:-/usr/lib/postgresql/$pg_major/bin/pg_config}
}

server_is_packaged() { [[ $PG_CONFIG == /usr/lib/postgresql/* || $PG_CONFIG == /usr/bin/pg_config ]]; }

# The arguments are packages that the caller needs besides. A server from elsewhere brings its own
# PostGIS, Highway and compiler.
need_build_packages() {
  choose_postgres
  if server_is_packaged; then
    set -- g++ make libhwy-dev "postgresql-$pg_major" "postgresql-server-dev-$pg_major" \
      "postgresql-$pg_major-postgis-3" "postgresql-$pg_major-postgis-3-scripts" "$@"
  fi
  need_packages "$@"
}

build_extension() {
  say "Building the extension"
  make -C "$root" -s -j"$(nproc)" >&2
}

# build_core release|sanitized [TARGET...] builds with CMake, in that folder under build/.
build_core() {
  local folder=$root/build/$1 options=("-DCMAKE_CXX_FLAGS=${WERROR-}")
  [[ $1 == release ]] || options+=(-DFRECHET_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS_RELEASE=-O1)
  say "Building the core ($1)"
  shift
  cmake -S "$root" -B "$folder" "${options[@]}" > /dev/null
  cmake --build "$folder" -j"$(nproc)" --target "${@:-all}" > /dev/null
}
