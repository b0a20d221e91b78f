-- Generated stand-ins for the data folder, with sets of the same names.
SELECT setseed(0.7);
INSERT INTO city SELECT ordinality, ST_SetSRID(geom, 0) FROM made_tracks(400, 8, 0.15) WITH ORDINALITY;
INSERT INTO near_pairs SELECT a.id, b.id FROM city a JOIN city b ON a.id < b.id AND (a.id - 1) / 8 = (b.id - 1) / 8 ORDER BY random() LIMIT 1000;
INSERT INTO random_pairs SELECT 1 + floor(3200 * random()), 1 + floor(3200 * random()) FROM generate_series(1, 1000);

-- Wandering ways between the same two places.
INSERT INTO flights
SELECT id, ST_SetSRID(made_trip(ST_ChaikinSmoothing(ST_MakeLine(ARRAY[ST_Point(13.4, 52.5), made_route(0.002 + 0 * id, 10), ST_Point(13.5, 52.5)]), 3), 600), 0)
FROM generate_series(1, 96) id;
INSERT INTO pigeons_pairs SELECT a.id, b.id FROM flights a JOIN flights b ON a.id < b.id AND (a.id - 1) / 24 = (b.id - 1) / 24;

-- Two long journeys that part for good.
INSERT INTO long
SELECT id, ST_SetSRID(made_trip(ST_AddPoint(made_route(0.1, 300), ST_Point(20 * id - 10, 45)), 25000 + 32000 * id), 0) FROM generate_series(1, 2) id;
