# shellcheck shell=bash
# Loads users' files into the table `loaded` of demo/read.sql. Source cluster.sh first.
# Names of files and tracks reach SQL only as quoted psql variables and as COPY data.
: "${root:?}"

is_track_file() { [[ ${1,,} =~ \.(gpx|geojson|json|shp|csv|tsv|wkt)$ ]]; }

needs_gdal() { [[ ${1,,} =~ \.(gpx|geojson|json|shp)$ ]]; }

# Appends the files that an argument stands for to the array `files`.
add_files() {
  local file before=${#files[@]}
  [[ -e $1 ]] || fail "cannot read $1: no such file or folder"
  [[ -r $1 ]] || fail "cannot read $1: permission denied"
  if [[ ! -d $1 ]]; then
    files+=("$1")
    return
  fi
  while IFS= read -r -d '' file; do
    if is_track_file "$file"; then files+=("$file"); fi
  done < <(cd -- "$1" && find -L "$PWD" -mindepth 1 -name '.*' -prune -o -type f -print0 | LC_ALL=C sort -z)
  ((${#files[@]} > before)) || fail "$1 holds no .gpx, .geojson, .shp, .csv or .tsv file"
}

# Prints a text file as UTF-8, without a byte-order mark.
decoded() {
  local encoding=UTF-8
  case $(head -c 2 < "$1" | od -An -tx1) in *'ff fe' | *'fe ff') encoding=UTF-16 ;; esac
  if ! iconv -f "$encoding" -t UTF-8 < "$1" > "${scratch:?}/decoded" 2> /dev/null ||
    (($(tr -cd '\0' < "$scratch/decoded" | wc -c) > 0)); then
    echo "it is not text in UTF-8, or in UTF-16 with a byte-order mark; convert it with iconv" >&2
    return 1
  fi
  LC_ALL=C sed -e 's/^\xef\xbb\xbf//' -e 's/\r*$//' -e 's/\r/\n/g' "$scratch/decoded"
}

# Prints the lines in a GIS file as one GeoJSON feature a line, in longitude and latitude.
features() {
  local source layers=()
  source=$(realpath -- "$1")
  if [[ ${1,,} != *.shp ]]; then
    # GDAL takes neither UTF-16 nor blank lines in front.
    source=${scratch:?}/source.${1##*.}
    if decoded "$1" 2> /dev/null > "$scratch/text"; then
      sed -e '/[^[:space:]]/,$!d' -e '1s/encoding=.[Uu][Tt][Ff]-16./encoding="UTF-8"/' "$scratch/text" > "$source"
    else
      cp -- "$1" "$source"
    fi
  fi
  [[ ${1,,} != *.gpx ]] || layers=(tracks routes)
  ogr2ogr -q -f GeoJSONSeq -lco COORDINATE_PRECISION=9 /vsistdout/ "$source" "${layers[@]}" 2> "$scratch/gdal" &&
    ! grep -q '^ERROR' "$scratch/gdal" && return
  { grep -m 1 '^ERROR' "$scratch/gdal" || echo "it is not valid ${1##*.}"; } >&2
  return 1
}

load_file() {
  local file=$1 format=wkt reader=decoded
  [[ -r $file ]] || fail "cannot read $file: permission denied"
  if needs_gdal "$file"; then
    format=features reader=features
  elif [[ ${file,,} == *.csv ]]; then
    format=points
  fi
  if "$reader" "$file" 2> "${scratch:?}/problem" > "$scratch/lines" &&
    {
      echo 'COPY input_line FROM stdin;'
      LC_ALL=C sed -e 's/\\/\\\\/g' -e 's/\t/\\t/g' "$scratch/lines" | awk '{ print NR "\t" $0 }'
      printf '%s\n' '\.' "CALL read_file(:'file', :'format');"
    } | sql -v VERBOSITY=terse -v file="${file##*/}" -v format="$format" 2> "$scratch/problem"; then
    cat "$scratch/problem" >&2
  else
    fail "cannot read $file: $(sed -E -e '/^WARNING/d' -e 's/^ERROR[ 0-9]*: *//' "$scratch/problem")"
  fi
}
