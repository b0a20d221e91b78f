-- The tables that the examples in the docs speak of. M is the time in seconds.
SELECT setseed(0.6);
CREATE TABLE trips (id integer PRIMARY KEY, geom geometry(LineStringM, 4326));
INSERT INTO trips SELECT ordinality, ST_AddMeasure(geom, 0, 900 + ordinality) FROM made_tracks(8, 6, 0.02) WITH ORDINALITY;
INSERT INTO trips SELECT 100, geom FROM trips WHERE id = 1;
INSERT INTO trips SELECT 101, ST_AddMeasure(ST_Reverse(geom), 0, 902) FROM trips WHERE id = 2;
CREATE INDEX ON trips USING gist (geom);

CREATE TABLE segments AS SELECT 1 AS id, ST_Force2D(ST_LineSubstring(geom, 0.3, 0.5)) AS geom FROM trips WHERE id = 1;
CREATE TABLE plans AS SELECT 1 AS id, ST_Force2D(ST_Simplify(geom, 0.0002)) AS geom FROM trips WHERE id = 2;
CREATE TABLE our_roads AS SELECT id, ST_Transform(ST_Force2D(geom), 25833) AS geom FROM trips WHERE id % 6 = 0;
CREATE TABLE their_roads AS SELECT id, ST_Translate(ST_Reverse(ST_Simplify(geom, 3)), 2, 2) AS geom FROM our_roads;

-- Trip 102 joins the circuit halfway round, and rides three laps.
CREATE TABLE circuits AS SELECT 1 AS id, ST_ExteriorRing(ST_Buffer(ST_Point(13.3, 52.45, 4326), 0.004)) AS geom;
INSERT INTO trips
SELECT 102, ST_AddMeasure(made_trip(ST_MakeLine(ARRAY[lap, lap, lap]), 900, 0.0001), 0, 900)
FROM circuits, ST_MakeLine(ST_LineSubstring(geom, 0.5, 1), ST_LineSubstring(geom, 0, 0.5)) lap;

-- A bus line round the circuit, whose first stop is a third of the way along its shape.
CREATE TABLE shapes AS SELECT * FROM circuits;
CREATE TABLE stops AS
SELECT id AS shape_id, sequence, ST_Translate(ST_LineInterpolatePoint(geom, (sequence + 3) % 12 / 12.0), 0.0001, 0) AS geom
FROM shapes, generate_series(1, 12) sequence;
