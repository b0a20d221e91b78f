#!/usr/bin/env bash
# Files as users have them: the routes in docs/loading.md, and the demo.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
new_cluster main "$PGPORT"

# Two trips along the equator, the second 0.0005 degrees north: 55.3 m apart, whatever the format.
mkdir files && cd files
point() { printf '<trkpt lat="%s" lon="%s"/>' "$2" "$1"; }
cat > rides.gpx << END
<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="test" xmlns="http://www.topografix.com/GPX/1/1">
<trk><name>south</name><trkseg>$(point 0 0 && point 0.004 0)</trkseg><trkseg>$(point 0.006 0 && point 0.01 0)</trkseg></trk>
<trk><name>north</name><trkseg>$(point 0 0.0005 && point 0.01 0.0005)</trkseg></trk>
</gpx>
END
cat > rides.geojson << 'END'
{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"name": "south"}, "geometry": {"type": "MultiLineString", "coordinates": [[[0.004, 0], [0.01, 0]], [[0, 0], [0.004, 0]]]}},
{"type": "Feature", "properties": {"name": "north"}, "geometry": {"type": "LineString", "coordinates": [[0, 0.0005], [0.01, 0.0005]]}}]}
END
ogr2ogr -t_srs EPSG:3857 roads.shp rides.geojson
printf '%s\n' track,time,lon,lat 'south,2024-02-01 10:00:09,0.01,0' 'north,2024-02-01 10:00:00,0,0.0005' \
  'south,2024-02-01 10:00:00,0,0' 'north,2024-02-01 10:00:10,0.01,0.0005' > fixes.csv
printf '%s\t%s\n' south 'LINESTRING(0 0,0.01 0)' north 'LINESTRING(0 0.0005,0.01 0.0005)' > rides.tsv

code_blocks sh "$root/docs/loading.md" | grep -v scripts/demo | DATABASE=postgres bash -e > /dev/null
code_blocks sql "$root/docs/loading.md" | sql
for table in gpx_tracks geojson_tracks shapefile_tracks csv_tracks; do
  expect "$table" 55.3 "$(value -c "SELECT round((a.track <~> b.track)::numeric, 1) FROM $table a, $table b WHERE a.name = 'south' AND b.name = 'north'")"
done

demo() { "$root/scripts/demo" --svg "$scratch/picture.svg" "$@" 2>&1 || echo "exit $?"; }
tour() { demo "$@" | sed -n '/^Coordinates/,$p'; }
for file in rides.gpx rides.geojson roads.shp fixes.csv rides.tsv; do
  expect_match "the demo on $file" 'metres.* south \| north \| +55\.3 \|' "$(tour "$file")"
done
expect_match "the demo on a folder" ' 10 \| +[0-9]+' "$(tour .)"
expect_match "the demo on its own tracks" ' 400 \|.*indexed join.*route [0-9]+, trip.*nearest neighbours' "$(tour)"
expect_match "the picture" '^<svg ' "$(head -c 20 "$scratch/picture.svg")"
expect_match "psql afterwards" 'left in psql' "$(demo --psql rides.tsv <<< "SELECT 'left in' || ' psql' FROM trips")"

mkdir ../other && cd ../other
untidy() { printf '\xef\xbb\xbf' && sed -e 's/$/\r\n\r/'; }
(printf 'id\twkt\n' && cat ../files/rides.tsv) | untidy > untidy.tsv
untidy < ../files/fixes.csv > untidy.csv
untidy < ../files/rides.gpx > untidy.gpx
tail -n +2 ../files/fixes.csv > headless.csv
sed -e 's/,/;/g' -e 's/\./,/g' ../files/fixes.csv | iconv -t UTF-16 > excel.csv
for pair in untidy.tsv:rides.tsv untidy.csv:fixes.csv untidy.gpx:rides.gpx headless.csv:fixes.csv excel.csv:fixes.csv; do
  expect "${pair%:*} reads as ${pair#*:}" "$(tour "../files/${pair#*:}")" "$(tour "${pair%:*}")"
done

printf 'track,time,lon,lat\ns\xc3\xbcd,1,0,0\nsu\xcc\x88d,2,1,0\n' > accents.csv
expect_match "one name in two spellings of its accent is one track" ' 1 \| +2' "$(tour accents.csv)"

# shellcheck disable=SC2016
odd='-it'\''s $(touch x) `touch y` :a \n"; DROP TABLE loaded; --'
printf '%s\t%s\n' "$odd" 'POINT(0 0)' '\.' 'POINT(0 0)' > "./$odd.tsv"
expect "odd names stay text" 1 "$(tour -- "$odd.tsv" | grep -c -F " $odd | \\.  ")"
expect "and run nothing" "" "$(find . -name x -o -name y)"

printf 'a\tPOINT(0 0)\nb\tLINESTRING(0 0,\n' > broken.tsv
printf 'a\tLINESTRING[0 0,1 1]\nb\tPOINT(0 0)\n' > first.tsv
printf 'a\tPOLYGON((0 0,1 0,0 1,0 0))\n' > area.tsv
printf 'caf\xe9\tPOINT(0 0)\n' > latin.tsv
printf 'track,time,lon,lat\na,01/02/2024,0,0\n' > dates.csv
head -c 200 ../files/rides.gpx > cut.gpx
: > empty.csv
for case in 'broken.tsv: line 2: parse error' 'first.tsv: line 1: parse error' \
  'area.tsv: track "a": a POLYGON' 'latin.tsv: it is not text in UTF-8' \
  'dates.csv: line 2: the time' 'cut.gpx: .*XML' 'empty.csv: it holds no tracks' 'missing.tsv: no such file'; do
  expect_match "${case%%:*} is refused" "cannot read $case.*exit 1" "$(demo "${case%%:*}")"
done
