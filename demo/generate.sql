-- Seeded tracks that behave like GPS recordings, in longitude and latitude.

-- A way through a street grid, from somewhere within `spread` degrees of a city centre.
CREATE FUNCTION made_route(spread float8, blocks integer) RETURNS geometry LANGUAGE plpgsql AS $$
DECLARE
  corner geometry := ST_Point(13.4 + spread * (2 * random() - 1), 52.5 + spread * (random() - 0.5));
  heading float8 := 2 * pi() * random();
  corners geometry[] := ARRAY[corner];
  block float8;
BEGIN
  FOR k IN 1 .. blocks LOOP
    block := 0.001 + 0.004 * random();
    heading := heading + pi() / 2 * round(2.4 * (random() - 0.5)) + 0.4 * (random() - 0.5);
    corner := ST_Translate(corner, 1.6 * block * cos(heading), block * sin(heading));
    corners := corners || corner;
  END LOOP;
  RETURN ST_MakeLine(corners);
END
$$;

-- One recording of a route, with changing speed, stops, gaps, drifting jitter and repeated points.
CREATE FUNCTION made_trip(route geometry, fixes integer, jitter float8 DEFAULT 0.0003)
RETURNS geometry LANGUAGE sql AS $$
  WITH draw AS (
    SELECT k, random() AS event, random() - 0.5 AS east, random() - 0.5 AS north
    FROM generate_series(1, fixes) k
  ), motion AS (
    SELECT k, event,
           CASE WHEN min(event) OVER recent < 0.006 THEN 0 WHEN event > 0.997 THEN 12 ELSE 1 + event END AS speed,
           jitter * (avg(east) OVER recent + 0.1 * east) AS east,
           jitter * (avg(north) OVER recent + 0.1 * north) AS north
    FROM draw WINDOW recent AS (ORDER BY k ROWS 15 PRECEDING)
  ), fix AS (
    SELECT k, event, east, north,
           ST_LineInterpolatePoint(route, least(sum(speed) OVER (ORDER BY k) / (sum(speed) OVER () + 1e-9), 1)) AS at
    FROM motion
  )
  SELECT ST_SetSRID(ST_MakeLine(ST_Point(round((ST_X(at) + 1.6 * east) * 1e6) / 1e6,
                                         round((ST_Y(at) + north) * 1e6) / 1e6) ORDER BY k), 4326)
  FROM fix, generate_series(1, CASE WHEN event BETWEEN 0.5 AND 0.53 THEN 2 ELSE 1 END)
$$;

-- A third of the trips leave their route for a side street.
CREATE FUNCTION made_tracks(routes integer, trips integer, spread float8)
RETURNS TABLE (name text, geom geometry) LANGUAGE plpgsql AS $$
DECLARE
  route geometry;
  taken geometry;
  corner integer;
BEGIN
  FOR r IN 1 .. routes LOOP
    route := made_route(spread, 8 + floor(16 * random())::integer);
    FOR t IN 1 .. trips LOOP
      taken := route;
      IF random() < 0.33 THEN
        corner := 1 + floor((ST_NPoints(route) - 2) * random());
        taken := ST_SetPoint(route, corner, ST_Translate(ST_PointN(route, corner + 1),
                                                         0.006 * (random() - 0.5), 0.004 * (random() - 0.5)));
      END IF;
      name := format('route %s, trip %s', r, t);
      geom := made_trip(taken, (ST_NPoints(route) * (6 + 40 * random() ^ 2))::integer);
      RETURN NEXT;
    END LOOP;
  END LOOP;
END
$$;
