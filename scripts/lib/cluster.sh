# shellcheck shell=bash
# Scratch clusters that load the extension from the build, listen on a private socket only, and are
# removed on exit. Source setup.sh first.
: "${root:?}"

# The server refuses to run as root.
as_server_user() {
  if ((EUID == 0)); then
    (cd / && runuser -u postgres -- "$@")
  else
    "$@"
  fi
}

remove_scratch() {
  local status=$? pid_file
  trap '' INT TERM HUP
  for pid_file in "$scratch"/*/postmaster.pid; do
    [[ -e $pid_file ]] || continue
    as_server_user pg_ctl -s -D "${pid_file%/*}" -m immediate stop || true
  done
  rm -rf "$scratch"
  exit "$status"
}

# Makes the folder `scratch`, and points PostgreSQL's clients at it and nowhere else.
open_scratch() {
  local variable
  for variable in "${!PG@}"; do
    [[ $variable == PG_CONFIG || $variable == PG_CXXFLAGS ]] || unset "$variable"
  done
  PATH=$("$PG_CONFIG" --bindir):$PATH
  scratch=$(mktemp -d /tmp/frechet.XXXXXX)
  trap remove_scratch EXIT
  trap 'exit 130' INT
  trap 'exit 143' TERM HUP
  ((EUID != 0)) || chown postgres "$scratch"
  export PGHOST=$scratch PGPORT=5432 PGUSER=postgres PGDATABASE=postgres PGCLIENTENCODING=UTF8
}

# Before version 18, only Debian's servers can be told to look for extensions elsewhere. The others
# look beside their own program, so they run from a copy of it.
runs_from_copy() { ((${pg_major:?} < 18)) && ! server_is_packaged; }

# stage_extension [TREE] puts the built extension where scratch clusters find it.
# shellcheck disable=SC2120
stage_extension() {
  local stage=$scratch/stage folder entry
  (
    umask 022
    make -C "${1:-$root}" -s install DESTDIR="$stage" > /dev/null
    runs_from_copy || exit 0
    for folder in "$("$PG_CONFIG" --sharedir)"{,/extension} "$("$PG_CONFIG" --pkglibdir)" "$("$PG_CONFIG" --libdir)"; do
      for entry in "$folder"/*; do
        [[ -e $stage$entry || -L $stage$entry ]] || ln -s "$entry" "$stage$entry"
      done
    done
    install -D "$(command -v postgres)" "$stage$(command -v postgres)"
    # Conda's servers do not look there, but their paths are padded so that they can be rewritten.
    for folder in "$("$PG_CONFIG" --sharedir)" "$("$PG_CONFIG" --pkglibdir)"; do
      FOLDER=$folder STAGE=$stage perl -0777 -pi -e '$n = length $ENV{STAGE}; s/\Q$ENV{FOLDER}\E\0{$n}(?=\0)/$ENV{STAGE}$ENV{FOLDER}/g' \
        "$stage$(command -v postgres)"
    done
  )
}

# init_cluster NAME PORT [SETTING...]. The port only names the socket.
init_cluster() {
  local data=$scratch/$1 port=$2 stage=$scratch/stage
  shift 2
  as_server_user initdb -D "$data" -U postgres -A trust -E UTF8 --no-locale --no-sync > /dev/null
  {
    printf '%s\n' "listen_addresses = ''" "unix_socket_directories = '$scratch'" "port = $port" \
      "fsync = off" "$@"
    if ((${pg_major:?} >= 18)); then
      echo "extension_control_path = '$stage$("$PG_CONFIG" --sharedir):\$system'"
      echo "dynamic_library_path = '$stage$("$PG_CONFIG" --pkglibdir):\$libdir'"
    elif ! runs_from_copy; then
      echo "extension_destdir = '$stage'"
    fi
  } >> "$data/postgresql.conf"
}

start_cluster() {
  local program
  program=$(command -v postgres)
  if runs_from_copy; then program=$scratch/stage$program; fi
  as_server_user pg_ctl -s -w -p "$program" -D "$scratch/$1" -l "$scratch/$1.log" start ||
    fail "the scratch server did not start: $(tail -n 5 "$scratch/$1.log")"
}

stop_cluster() { as_server_user pg_ctl -s -D "$scratch/$1" "${@:2}" stop; }

sql() { psql -X -q -v ON_ERROR_STOP=1 "$@"; }

# Prints bare values.
value() { sql -At "$@"; }

# The same arguments as init_cluster; leaves it running, with the extension created.
new_cluster() {
  init_cluster "$@"
  start_cluster "$1"
  sql -p "$2" -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION frechet CASCADE'
}
