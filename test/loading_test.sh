#!/usr/bin/env bash
# The loader, on files as users have them; docs/loading.md; and the demo.
# shellcheck source=test/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=scripts/lib/loader.sh
. "$root/scripts/lib/loader.sh"
need_packages gdal-bin gpsbabel zip
build_loader
new_cluster main "$PGPORT"
cp -r "$root/test/files" . && cd files
export TMPDIR=$scratch/temporary && mkdir "$TMPDIR"

run() { tracks2pgsql "$@" 2>&1 || echo "exit $?"; }
# load ARGUMENT... fills a new table `trips`, and sets `said`.
load() {
  sql -c 'SET client_min_messages = warning' -c 'DROP TABLE IF EXISTS trips'
  said=$(run "$@")
}
all() { value -c "SELECT string_agg(($1)::text, '; ' ORDER BY id) FROM trips"; }
lines() { load "$@" && all "name || ' ' || ST_AsText(geom, 6)"; }
# The number of tracks, and the metres between the first two.
apart() {
  value -c "SELECT count(*) || coalesce(' ' || (SELECT round((a.track <~> b.track)::numeric, 1) FROM trips a, trips b WHERE (a.id, b.id) = (1, 2)), '') FROM trips"
}

say "Files that are easy to misread"
# At these latitudes 0.0001 degrees north are 11.1 m.
while read -r file expected; do
  load "$file" && expect "$file" "$expected" "$(apart)"
done << 'END'
vehicle_before_trip.csv 3 11.1
row_id_before_name.csv 2 11.1
shapes.txt 2 11.1
ais.csv 2 33.4
row_without_fix.csv 2 11.1
polygon_beside_lines.geojson 2 22.3
cut_at_180.geojson 1
lat_before_lon.csv 2 111.3
no_break_space.csv 1
route_only.gpx 2 11.1
mixed_folder 3 11.1
END
for file in fix_at_zero.gpx nan_fix.gpx prefixed.gpx fixes_as_points.geojson two_runs.kml fit; do
  load "$file"
  expect "$file" "2 11.1, First 1709280000 80; Second 1709280600 80" \
    "$(apart), $(all "concat_ws(' ', name, extract(epoch FROM started)::bigint, ST_M(ST_EndPoint(geom)) - ST_M(ST_StartPoint(geom)))")"
done
expect "hemispheres" "a LINESTRING M (-70.6 -33.9 1,-70.61 -33.91 2); b LINESTRING M (70.6 33.9 1,70.61 33.91 2)" "$(lines hemisphere_columns.csv)"
expect "a date and a time" "date_and_time_columns.csv LINESTRING M (13.4 52.5 1709280000,13.41 52.5 1709280060,13.42 52.51 1709280120)" \
  "$(lines date_and_time_columns.csv)"
expect "a declared encoding" "Река LINESTRING(13.4 52.5,13.45 52.5)" "$(lines windows_1251.gpx)"
load timed.gpx && expect "times" "120; 180" "$(all 'ST_M(ST_EndPoint(geom)) - ST_M(ST_StartPoint(geom))')"
load same_names && expect "sources" "april/ride.gpx; march/ride.gpx" "$(all source)"
load --encoding shift_jis shift_jis.geojson && expect_match "--encoding" '^2 ' "$(apart)"
while IFS='|' read -r file note; do
  expect_match "$file has its note" "$note" "$(run --dry-run "$file")"
done << 'END'
folder|waypoints.gpx: left out: it holds no tracks.*Found 2 tracks
polygon_beside_lines.geojson|"park": left out: a polygon
row_without_fix.csv|line 3: 1 fix left out: no position
fix_at_zero.gpx|"Second": 1 fix left out: at 0, 0
nan_fix.gpx|"Second": 1 fix left out: no position
shift_jis.geojson|encoding is not UTF-8.*--encoding.*exit 1
ais.csv|took "MMSI" as track, "BaseDateTime" as time
END

say "Formats and containers"
mkdir ../made && cd ../made
# Two trips along the equator, the second 0.0005 degrees north: 55.3 m apart, whatever the format.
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
printf '%s\n' track,time,lon,lat 'south,2024-02-01 10:00:09,0.01,0' 'north,2024-02-01 10:00:00,0,0.0005' \
  'south,2024-02-01 10:00:00,0,0' 'north,2024-02-01 10:00:10,0.01,0.0005' > fixes.csv
printf '%s\t%s\n' south 'LINESTRING(0 0,0.01 0)' north 'LINESTRING(0 0.0005,0.01 0.0005)' > rides.tsv
ogr2ogr -t_srs EPSG:3857 roads.shp rides.geojson
ogr2ogr -t_srs EPSG:32631 roads.gpkg rides.geojson
ogr2ogr -t_srs EPSG:3857 mercator.geojson rides.geojson
ogr2ogr -f KML doc.kml rides.geojson
ogr2ogr -lco GEOMETRY=AS_WKT wkt.csv rides.geojson
value -F $'\t' -c "SELECT 'south', ST_Transform('SRID=4326;LINESTRING(0 0,0.01 0)'::geometry, 3857)" \
  -c "SELECT 'north', encode(ST_AsBinary('LINESTRING(0 0.0005,0.01 0.0005)'::geometry, 'XDR'), 'hex')" > hex.tsv
tail -n +2 fixes.csv > headless.csv
zip -q rides.kmz doc.kml && zip -q roads.zip roads.{shp,shx,dbf,prj} && gzip -k roads.gpkg && zip -q nested.zip rides.kmz
for file in rides.{gpx,geojson,tsv,kmz} {fixes,headless,wkt}.csv roads.{shp,gpkg,gpkg.gz,zip} mercator.geojson hex.tsv nested.zip; do
  load "$file" && expect "$file" "2 55.3, south; north" "$(apart), $(all name)"
done
sed 's|<time>|<ele>101.4</ele>&|' ../files/mixed_folder/first.gpx > high.gpx
gpsbabel -t -i gpx -f high.gpx -o garmin_fit -F high.fit -o gtrnctr -F high.tcx
for file in high.{fit,tcx}; do expect "$file reads as its GPX" "$(lines high.gpx)" "$(lines "$file")"; done
expect_match "heights" 'ZM \(8 50 101.4 1709280000,' "$(lines high.gpx)"
expect "times of a GeoJSON line" "t.json LINESTRING M (1 2 1709280000,3 4 1709280001.5)" "$(
  echo '{"geometry": {"coordinates": [[1, 2], [3, 4]], "type": "LineString"}, "properties": {"coordTimes": ["2024-03-01T08:00:00Z", "2024-03-01T09:00:01.5+01:00"]}}' > t.json
  lines t.json)"
printf 'track,t,x,y\na,1,500000,0\na,2,500000,1105.3\n' > utm.csv
expect "--srid" "a LINESTRING M (3 0 1,3 0.01 2)" "$(lines --srid 32631 utm.csv)"
load --planar roads.shp && expect "--planar" "2 55.7, 3857; 3857" "$(apart), $(all 'ST_SRID(geom)')"
expect_match "a planar table stays one" 'needs --planar.*exit 1' "$(run rides.gpx)"
expect_match "and has one SRID" 'its SRID is 4326.*exit 1' "$(run --planar rides.gpx)"

say "Tables as people save them"
clean='Süd LINESTRING ZM (-13.4 52.5 30.48 1711375200,-13.5 52.5 60.96 1711375230)'
while IFS='~' read -r what options text; do
  printf '%b\n' "$text" > table.csv
  read -ra options <<< "$options"
  expect "$what" "$clean" "$(lines "${options[@]}" table.csv)"
done << 'END'
clean~~track,time,lon,lat,ele\nSüd,2024-03-25T14:00:00Z,-13.4,52.5,30.48\nSüd,2024-03-25T15:00:30+01:00,-13.5,52.5,60.96
a German spreadsheet~~Fahrten\r\n\r\nTRACK;Zeit;Lon [\xb0];Lat [\xb0];Ele\r\nS\xfcd;25.03.2024 14:00;-13,4;52,5;30,48\r\n;;;;\r\nS\xfcd;25.03.2024 14:00:30;-13,5;52,5;60,96
an American one~--timezone America/New_York~\xef\xbb\xbfTrip ID,Date,Time,Longitude,Latitude,Altitude (ft)\nSüd,3/25/2024,10:00:00 AM,(13.4),52.5,100\nSu\xcc\x88d,3/25/2024,10:00:30 AM,13.5-,52.5,200
a row of units~~track|time|lon|lat|alt\n|ms|deg|deg|ft\nSüd|1711375200000|13°24'W|N52 30|100\nSüd|1711375230000|13.5W|５２.５|200
named months~~name\ttime\tlon\tlat\tz\r"Süd"\tMon, 25 Mar 2024 14:00:00 GMT\t-13.4\t52.5\t30.48\rSüd\tMarch 25th, 2024 3:00:30 pm CET\t-13.5\t52.5\t60.96
a spreadsheet's days~--time-unit days~track,time,lon,lat,z\nSüd,45376.583333333,-13.4,52.5,30.48\nSüd,45376.583680556,-13.5,52.5,60.96
other names~--track-column a --time-column b --lon-column c --lat-column d --date-order ymd~a,b,c,d,z\nSüd,24/03/25 14:00,-13.4,52.5,30.48\nSüd,24/03/25 14:00:30,-13.5,52.5,60.96
END
sed -e 's/,/;/g' -e 's/\./,/g' fixes.csv | iconv -t UTF-16 > excel.csv
expect "UTF-16" "$(lines fixes.csv)" "$(lines excel.csv)"
printf 'vehicle,trip,t,x,y\na,1,1,1,1\nb,1,1,2,2\na,1,2,1,2\nb,1,2,2,3\n' > fleet.csv
load fleet.csv && expect "trips that each vehicle numbers" "a / 1; b / 1" "$(all name)"
awk 'BEGIN { print "track,t,x,y"; for (n = 0; n < 1200000; n++) { k = (k + 500009) % 1200000; print k % 3 "," k "," k ",1" } }' > many.csv
load --planar many.csv
expect "more fixes than are sorted at once" "400000 1199997; 400000 1199997; 400000 1199997" "$(all "ST_NPoints(geom) || ' ' || ST_Length(geom)")"

say "Refusals"
refused() { expect_match "$1" "$2.*exit 1" "$(ulimit -v 500000 && run --dry-run "${3:-bad}")"; }
while IFS='~' read -r what cause text; do
  printf '%b\n' "$text" > bad && refused "$what" "$cause"
done << 'END'
day or month first~01/02/2024.*--date-order~track,time,lon,lat\na,01/02/2024,1,1\na,01/03/2024,1,2
a zone beside none~has no zone.*--timezone~track,time,lon,lat\na,2024-02-01 10:00,1,1\na,2024-02-01 11:00Z,1,2
days or seconds~--time-unit~track,time,lon,lat\na,45376.58333,1,1\na,45376.58368,1,2
two groupings~"trip" or "session".*--track-column~trip,session,lon,lat\na,p,1,1\na,q,1,2\nb,p,1,3\nb,q,1,4
metres for degrees~--srid.*--planar~track,x,y\na,500000,1\na,500001,2
Cyrillic without a name~--encoding~track,x,y\n\xd0\xe5\xea\xe0,1,1
broken WKT~line 1: left out: its WKT is not valid~a\tLINESTRING[0 0,1 1]
an entity~entity~<!DOCTYPE gpx [<!ENTITY a SYSTEM "rides.gpx">]><gpx>&a;</gpx>
another kind of XML~not GPX, TCX or KML~<OGRVRTDataSource/>
END
for file in rides.{gpx,geojson} high.{fit,tcx} roads.{gpkg.gz,zip}; do
  head -c 150 "$file" > "cut.${file#*.}" && refused "a truncated $file" truncated "cut.${file#*.}"
done
repeat() { awk -v text="$1" -v count="$2" 'BEGIN { while (count--) printf "%s", text }'; }
repeat '[' 200 > bad && refused "deep JSON" 'nests more than 100'
repeat '<kml>' 200 > bad && refused "deep XML" 'nests more than 100'
(printf '<gpx a="' && head -c 20M /dev/zero | tr '\0' a) > bad && refused "a huge tag" '16 MB'
(echo id,x,y && repeat a 70000) > bad && truncate -s 1G bad && refused "a huge row" '128 MB'
(echo '<gpx>' && head -c 40M /dev/zero | tr '\0' ' ') | gzip > bad && refused "a gzip bomb" '200 times'
gzip < rides.gpx | gzip | gzip | gzip | gzip > bad && refused "deep gzip" 'more than 4 archives'
expect "no temporary file is left" "" "$(ls "$TMPDIR")"

say "The table"
load rides.gpx rides.gpx
expect_match "a file that is named twice" 'Loaded 2 tracks' "$said"
expect_match "its indexes" 'gist \(track\).*gin \(track\)' "$(value -c "SELECT indexdef FROM pg_indexes WHERE tablename = 'trips' ORDER BY indexname")"
expect_match "a second load adds only what is new" 'Loaded 2 tracks.*2 tracks were there already' "$(run "$PWD/rides.gpx" fixes.csv)"
expect_match "a third adds nothing" 'Loaded 0 tracks.*already.$' "$(run rides.gpx fixes.csv)"
expect_match "--strict" 'left out: 1 fix.*exit 1' "$(run --strict ../files/nan_fix.gpx)"
mkfifo pipe
"$root/build/loader/tracks2pgsql" rides.tsv pipe > /dev/null 2>&1 &
exec 3> pipe # returns when the loader is past the first file
{
  kill -KILL $!
  wait $! || true
} 2> /dev/null
exec 3>&-
expect "failed and killed loads leave it as it was" "1; 2; 3; 4" "$(all id)"
sql -c 'CREATE TABLE other (id integer, geom geometry)'
expect_match "another shape" 'id is integer.*name is missing.*--table.*exit 1' "$(run --table other rides.gpx)"
printf 'a\tLINESTRING(10 0,-170 0)\nb\tLINESTRING(1 1,2 2)\n' > antipodes.tsv
load antipodes.tsv && expect_match "a track that the server refuses" '"a": left out: .*opposite ends.*Loaded 1 track' "$said"
printf 'track,t,x,y\na,0,1,1\na,10,1.001,1\na,20,2,2\na,30,1.002,1\na,1000,1.003,1\na,1010,1.004,1\n' > spike.csv
expect "--max-speed and --split-gap" "a LINESTRING M (1 1 0,1.001 1 10,1.002 1 30); a LINESTRING M (1.003 1 1000,1.004 1 1010)" \
  "$(lines --max-speed 30 --split-gap 600 spike.csv)"
# shellcheck disable=SC2016
odd='-it'\''s $(touch x) `touch y` :a \n"; DROP TABLE loaded; --'
printf '%s\t%s\n' "$odd" 'POINT(0 0)' '\.' 'POINT(0 0)' > "./$odd.tsv"
tracks2pgsql --table "$odd" -- "$odd.tsv" &> /dev/null
expect "odd names stay text" "$odd|$odd.tsv" "$(value -v odd="$odd" <<< 'SELECT name, source FROM :"odd" WHERE id = 1')"
sql -c 'CREATE DATABASE old' && sql -d old -c 'SET client_min_messages = warning' -c 'CREATE EXTENSION frechet CASCADE' \
  -c "UPDATE pg_extension SET extversion = '0.1.0' WHERE extname = 'frechet'"
expect_match "an old extension" 'ALTER EXTENSION frechet UPDATE.*exit 1' "$(run -d old rides.gpx)"
expect_match "--version" "^tracks2pgsql .*$(make -C "$root" -s version)$" "$(run --version)"
expect_match "a wrong option" 'unknown option --fast.*exit 2' "$(run --fast rides.gpx)"
expect_match "progress on a terminal" 'Reading: ' "$(script -qc "'$root/build/loader/tracks2pgsql' --dry-run rides.gpx" /dev/null < /dev/null)"

say "The manual"
sql -c 'CREATE DATABASE rides'
(cd ../files && zip -qr ../made/export.zip mixed_folder) && cp -r ../files/fit more-rides
code_blocks sh "$root/docs/loading.md" | PATH=$root/build/loader:$PATH bash -e > /dev/null
expect_match "its commands and query" 'mixed_folder/second.gpx.gz .* 287.*\(5 rows\)' "$(code_blocks sql "$root/docs/loading.md" | sql -d rides)"

mkdir -p tutorial/rides && cd tutorial
sql -o /dev/null -f "$root/demo/generate.sql" -f "$root/test/tutorial_rides.sql"
code_blocks sh "$root/docs/tutorial.md" | PATH=$root/build/loader:$PATH bash -e > /dev/null
expect "the tutorial's results" "$(sed -n 's/^| \([0-9].*\) |$/\1/p' "$root/docs/tutorial.md")" \
  "$(code_blocks sql "$root/docs/tutorial.md" | value -F ' | ' -d cycling)"
cd ..

say "The demo"
demo() { "$root/scripts/demo" --svg "$scratch/picture.svg" "$@" 2>&1 || echo "exit $?"; }
mkdir five && cp rides.{gpx,geojson,tsv} fixes.csv roads.{shp,shx,dbf,prj} five
expect_match "on a folder" 'metres.* 10 \| +[0-9]+' "$(demo five)"
expect_match "on planar tracks" 'taken as planar' "$(demo utm.csv)"
expect_match "on its own tracks" ' 400 \|.*route [0-9]+, trip' "$(demo)"
expect_match "the picture" '^<svg ' "$(head -c 20 "$scratch/picture.svg")"
expect_match "psql afterwards" 'left in psql' "$(demo --psql --distance 60 -- "$odd.tsv" <<< "SELECT 'left in' || ' psql' FROM trips")"
expect "odd names run nothing" "" "$(find . -name x -o -name y)"
expect_match "on a broken file" 'truncated.*exit 1' "$(demo cut.gpx)"
