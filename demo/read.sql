-- Turns the numbered lines of a user's file, in the table `input_line`, into rows of `loaded`.
-- Each reader raises an error that says what is wrong and where.
CREATE TABLE loaded (id serial PRIMARY KEY, name text, geom geometry);
CREATE UNLOGGED TABLE input_line (number integer, content text);

CREATE FUNCTION trimmed(field text) RETURNS text LANGUAGE sql AS $$
  SELECT btrim(field, E' \t\u00a0')
$$;

CREATE FUNCTION fields(content text, separator text) RETURNS text[] LANGUAGE sql AS $$
  SELECT array_agg(trimmed(coalesce(replace(field[1], '""', '"'), field[2])) ORDER BY position)
  FROM regexp_matches(content || separator, format('(?: *"((?:[^"]|"")*)" *|([^"%1$s][^%1$s]*|))[%1$s]', separator), 'g')
       WITH ORDINALITY AS found (field, position)
$$;

-- Lines of id<TAB>WKT. Lines before the first track that hold no geometry are a header.
CREATE PROCEDURE read_wkt() LANGUAGE plpgsql AS $$
DECLARE
  this input_line;
  parts text[];
  started boolean := false;
BEGIN
  FOR this IN SELECT * FROM input_line ORDER BY number LOOP
    parts := fields(rtrim(this.content, E'\t '), E'\t');
    CONTINUE WHEN NOT started AND this.content !~* '\(\s*[-+(.0-9]|(LINESTRING|POINT).*\d\s+-?\d|\mEMPTY\M|\m0[01][0-9A-F]{16}';
    started := true;
    IF cardinality(parts) <> 2 THEN
      RAISE 'expected an id, a tab and WKT';
    END IF;
    INSERT INTO loaded (name, geom) VALUES (parts[1], parts[2]::geometry);
  END LOOP;
EXCEPTION WHEN OTHERS THEN
  RAISE 'line %: %', this.number, SQLERRM;
END
$$;

CREATE FUNCTION number_in(field text) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  RETURN translate(field, E',\u2212', '.-')::float8;
EXCEPTION WHEN invalid_text_representation THEN
  RAISE '"%" is not a number', field;
END
$$;

-- Other spellings of a date are refused: 01/02/2024 would have to be guessed.
CREATE FUNCTION seconds_in(field text) RETURNS float8 LANGUAGE plpgsql AS $$
BEGIN
  IF field ~ '^[-+]?\d+([.,]\d*)?$' THEN
    RETURN number_in(field);
  ELSIF field ~ '^\d{4}[-/]\d\d?[-/]\d' THEN
    RETURN extract(epoch FROM field::timestamptz);
  END IF;
  RAISE 'the time "%" is neither a number nor written like 2024-02-01 13:45:00', field;
END
$$;

CREATE FUNCTION column_named(header text[], pattern text) RETURNS integer LANGUAGE sql AS $$
  SELECT min(k) FROM generate_subscripts(header, 1) k WHERE header[k] ~* ('^(' || pattern || ')$')
$$;

-- One point a line. A header names the columns; without one they are track, time, longitude, latitude.
CREATE PROCEDURE read_points(file text) LANGUAGE plpgsql AS $$
DECLARE
  longitudes CONSTANT text := 'lon|lng|long|longitude|x';
  latitudes CONSTANT text := 'lat|latitude|y';
  this input_line;
  header_at integer;
  separator text;
  header text[];
  parts text[];
  track_at integer;
  time_at integer;
  x_at integer;
  y_at integer;
BEGIN
  SELECT number, mark, names INTO header_at, separator, header
  FROM (SELECT * FROM input_line ORDER BY number LIMIT 10) top, unnest(ARRAY[E'\t', ';', '|', ',']) mark, fields(content, mark) names
  WHERE column_named(names, longitudes) > 0 AND column_named(names, latitudes) > 0
  ORDER BY number LIMIT 1;
  IF header IS NULL THEN
    header := '{track,time,lon,lat}';
    SELECT 0, mark INTO header_at, separator
    FROM (SELECT * FROM input_line ORDER BY number LIMIT 1) top, unnest(ARRAY[E'\t', ';', '|', ',']) mark, fields(content, mark) first
    WHERE cardinality(first) = 4 AND first[3] ~ '\d' LIMIT 1;
    IF separator IS NULL THEN
      RAISE 'no header names the columns lon and lat, and the lines are not track, time, lon, lat';
    END IF;
    RAISE WARNING '% has no header; its columns are taken as track, time, lon, lat', file;
  END IF;
  track_at := coalesce(column_named(header, '(track|trip|trajectory|traj|route|vehicle|device)[ _]?(id|name|fid)?'),
                       column_named(header, 'id|name'));
  time_at := coalesce(column_named(header, 't|ts|time|timestamp|date[ _]?time|recorded[ _]at'), column_named(header, 'seq'));
  x_at := column_named(header, longitudes);
  y_at := column_named(header, latitudes);
  IF track_at IS NULL OR time_at IS NULL THEN
    RAISE WARNING '%: %', file, concat_ws('; ',
      CASE WHEN track_at IS NULL THEN 'no column is named track or id, so all points make one track' END,
      CASE WHEN time_at IS NULL THEN 'no column is named time, so points stay in the order of the file' END);
  END IF;

  CREATE TEMP TABLE fix (number integer, track text, seconds float8, point geometry) ON COMMIT DROP;
  BEGIN
    FOR this IN SELECT * FROM input_line WHERE number > header_at ORDER BY number LOOP
      parts := fields(this.content, separator);
      CONTINUE WHEN parts = header OR array_to_string(parts, '') = '';
      IF cardinality(parts) < greatest(track_at, time_at, x_at, y_at)
         OR array_to_string(parts[cardinality(header) + 1:], '') <> '' THEN
        RAISE 'found % fields, expected %', cardinality(parts), cardinality(header);
      END IF;
      INSERT INTO fix VALUES (this.number, coalesce(normalize(parts[track_at]), file),
                              CASE WHEN time_at > 0 THEN seconds_in(parts[time_at]) END,
                              ST_Point(number_in(parts[x_at]), number_in(parts[y_at])));
    END LOOP;
  EXCEPTION WHEN OTHERS THEN
    RAISE 'line %: %', this.number, SQLERRM;
  END;
  INSERT INTO loaded (name, geom)
  SELECT track, ST_MakeLine(point ORDER BY seconds, number) FROM fix GROUP BY track ORDER BY min(number);
END
$$;

-- One GeoJSON feature a line, as ogr2ogr writes them.
CREATE PROCEDURE read_features(file text) LANGUAGE sql AS $$
  INSERT INTO loaded (name, geom)
  SELECT coalesce((SELECT value FROM json_each_text(feature -> 'properties')
                   WHERE lower(key) IN ('name', 'id') AND value <> '' ORDER BY lower(key) DESC LIMIT 1),
                  CASE WHEN count(*) OVER () = 1 THEN file ELSE format('%s #%s', file, number) END),
         ST_GeomFromGeoJSON(feature ->> 'geometry')
  FROM input_line, CAST(content AS json) feature ORDER BY number
$$;

CREATE PROCEDURE read_file(file text, format text) LANGUAGE plpgsql AS $$
DECLARE
  before integer := (SELECT coalesce(max(id), 0) FROM loaded);
  track loaded;
BEGIN
  DELETE FROM input_line WHERE trimmed(content) = '' OR content IS NULL;
  IF format = 'features' THEN
    CALL read_features(file);
  ELSIF format = 'wkt' THEN
    CALL read_wkt();
  ELSIF EXISTS (SELECT FROM input_line) THEN
    CALL read_points(file);
  END IF;
  TRUNCATE input_line;
  FOR track IN SELECT * FROM loaded WHERE id > before ORDER BY id LOOP
    BEGIN
      -- Merging first keeps parts that join out of order from being bridged.
      BEGIN
        track.geom := frechet_hierarchy(track.geom)::geometry;
      EXCEPTION WHEN invalid_parameter_value THEN
        track.geom := frechet_line(track.geom);
      END;
      IF ST_SRID(track.geom) <> 0 THEN
        track.geom := ST_Transform(track.geom, 4326);
      END IF;
      UPDATE loaded SET geom = ST_SetSRID(track.geom, 4326) WHERE id = track.id;
    EXCEPTION WHEN OTHERS THEN
      RAISE 'track "%": %', track.name, replace(SQLERRM, 'argument curve: ', '');
    END;
  END LOOP;
  IF NOT EXISTS (SELECT FROM loaded WHERE id > before) THEN
    RAISE 'it holds no tracks';
  END IF;
END
$$;
