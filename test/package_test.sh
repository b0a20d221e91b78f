#!/usr/bin/env bash
# The README's queries run on what the Debian package, the source archive and a clone install.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"

try() {
  new_cluster "$1" "$PGPORT" "jit = off"
  expect_match "installed from the $1" '\([0-9]+ rows\)' "$(run_page "$root/README.md")"
  as_server_user pg_ctl -s -D "$scratch/$1" stop
}

install_from() {
  rm -rf stage
  (umask 022 && make -C "$1" -s -j"$(nproc)" && make -C "$1" -s install DESTDIR="$scratch/stage") > /dev/null
}

release=$(make -C "$root" -s version)
expect "META.json has the version, twice" 2 "$(grep -c "\"version\": \"$release\"" "$root/META.json")"

package=$("$root/scripts/build-deb")
expect_match "the package's dependencies" "postgresql-$pg_major-postgis-3.*libgeos.*libhwy" "$(dpkg-deb -f "$package" Depends)"
rm -rf stage
dpkg-deb -x "$package" stage
try package

# The other two are made from the last commit, so a tree without history has nothing to try.
[[ -e $root/.git ]] || exit 0
make -C "$root" -s dist
tar -xzf "$root/dist/frechet-$release.tar.gz"
install_from "frechet-$release"
try archive

git clone -q "file://$root" checkout
install_from checkout
try clone
