-- Writes the 48 rides of docs/tutorial.md to rides/all.gpx. Each takes 10 s less than the one before.
SELECT setseed(0.25);
SELECT xmlelement(name gpx, xmlagg(xmlelement(name trk, xmlelement(name name, 'ride ' || ordinality), xmlelement(name trkseg, (
  SELECT xmlagg(xmlelement(name trkpt, xmlattributes(ST_Y(fix.geom) AS lat, ST_X(fix.geom) AS lon),
                           xmlelement(name time, to_timestamp(1.7e9 + 86400 * ordinality + round(ST_M(fix.geom)::numeric, 1)))) ORDER BY path)
  FROM ST_DumpPoints(ST_AddMeasure(made.geom, 0, 1500 - 10 * ordinality)) fix))) ORDER BY ordinality))
FROM made_tracks(6, 8, 0.03) WITH ORDINALITY made \g (format=unaligned tuples_only) rides/all.gpx
