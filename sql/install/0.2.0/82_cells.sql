CREATE FUNCTION frechet_cell(curve frechet_curve, size float8) RETURNS bigint @C@ COST 200;
COMMENT ON FUNCTION frechet_cell(frechet_curve, float8) IS 'the grid cell in which a curve starts';

CREATE FUNCTION frechet_cells(curve frechet_curve, size float8, distance float8) RETURNS SETOF bigint @C@ COST 300 ROWS 2;
COMMENT ON FUNCTION frechet_cells(frechet_curve, float8, float8) IS 'the grid cells in which a curve within a distance can start';
