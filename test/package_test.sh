#!/usr/bin/env bash
# The README's queries run on what the Debian packages, the source archive and a clone install; also on
# a folder that the installed loader has read.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"

# The loader does the README's setting up, so those statements are passed over.
try_loader() {
  sql -c 'CREATE DATABASE own'
  expect_match "the loader from the $1" 'Loaded 3 tracks' "$("$2" -d own rides)"
  expect_match "and the README's queries" '\(3 rows\)' \
    "$(code_blocks sql "$root/README.md" | grep -v -E '^(CREATE EXTENSION|ALTER TABLE trips|CREATE INDEX)' | sql -d own)"
}

# try WHAT [LOADER]
try() {
  new_cluster "$1" "$PGPORT" "jit = off"
  expect_match "installed from the $1" '\([0-9]+ rows\)' "$(run_page "$root/README.md")"
  (($# == 1)) || try_loader "$1" "$2"
  as_server_user pg_ctl -s -D "$scratch/$1" stop
}

install_from() {
  rm -rf stage
  (umask 022 && make -C "$1" -s -j"$(nproc)" && make -C "$1" -s install DESTDIR="$scratch/stage") > /dev/null
}

expect "a server that is chosen but not yet installed stays chosen" "$scratch/pg_config" \
  "$(PG_CONFIG=$scratch/pg_config && choose_postgres && echo "$PG_CONFIG")"

release=$(make -C "$root" -s version)
expect "META.json has the version, twice" 2 "$(grep -c "\"version\": \"$release\"" "$root/META.json")"

cp -r "$root/test/files/mixed_folder" rides
packages=$("$root/scripts/build-deb")
package=$(head -n 1 <<< "$packages") loader=$(tail -n 1 <<< "$packages")
expect_match "the loader's dependencies" "libgdal.*libpq" "$(dpkg-deb -f "$loader" Depends)"
expect_match "the package's dependencies" "postgresql-$pg_major-postgis-3.*libhwy" "$(dpkg-deb -f "$package" Depends)"
rm -rf stage
dpkg-deb -x "$package" stage
dpkg-deb -x "$loader" stage
try package stage/usr/bin/tracks2pgsql

# The other two are made from the last commit, so a tree without history has nothing to try.
[[ -e $root/.git ]] || exit 0
make -C "$root" -s dist
tar -xzf "$root/dist/frechet-$release.tar.gz"
install_from "frechet-$release"
try archive

git clone -q "file://$root" checkout
install_from checkout
make -C checkout -s -j"$(nproc)" install-loader PREFIX="$scratch/local"
rm -rf checkout
try clone local/bin/tracks2pgsql
