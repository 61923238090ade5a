-- The name as it is searched. Windfall fills it in, as Postgres folds only the letters that its locale knows.
ALTER TABLE runs ADD COLUMN folded_name text;

-- Release 1.0.0 sent times in UTC without saying so, and a database in another zone took them as its own. An id is a
-- UUIDv7, which begins with the true time of creation, so the error is known whatever the zone is now.
CREATE FUNCTION windfall_zone_error(id uuid, created_at timestamptz) RETURNS interval LANGUAGE sql AS $$
  SELECT CASE WHEN substr(id::text, 15, 1) = '7' AND abs(quarters) <= 60 THEN quarters ELSE 0 END * interval '15 minutes'
  FROM round((extract(epoch FROM created_at)::float8
              - ('x' || left(replace(id::text, '-', ''), 12))::bit(48)::bigint / 1000.0) / 900) AS quarters
$$;

UPDATE surrogate_aliases a SET updated_at = updated_at - windfall_zone_error(s.id, s.created_at)
FROM surrogates s WHERE s.id = a.surrogate_id;
-- Any other end of a run was stamped by the database, as its start was.
UPDATE runs SET created_at = created_at - windfall_zone_error(id, created_at),
  finished_at = finished_at - CASE status WHEN 'SUCCEEDED' THEN windfall_zone_error(id, created_at) ELSE interval '0' END
WHERE windfall_zone_error(id, created_at) <> interval '0';
UPDATE grids SET created_at = created_at - windfall_zone_error(id, created_at)
WHERE windfall_zone_error(id, created_at) <> interval '0';
UPDATE sites SET created_at = created_at - windfall_zone_error(id, created_at)
WHERE windfall_zone_error(id, created_at) <> interval '0';
UPDATE wind_series SET created_at = created_at - windfall_zone_error(id, created_at)
WHERE windfall_zone_error(id, created_at) <> interval '0';
UPDATE kl_models SET created_at = created_at - windfall_zone_error(id, created_at)
WHERE windfall_zone_error(id, created_at) <> interval '0';
UPDATE surrogates SET created_at = created_at - windfall_zone_error(id, created_at)
WHERE windfall_zone_error(id, created_at) <> interval '0';

DROP FUNCTION windfall_zone_error;

-- Design solves that are exact, at points drawn from ξ's own distribution. Those of 1.0.0 are known by their place.
ALTER TABLE scenarios ADD COLUMN sampled boolean NOT NULL DEFAULT false;

WITH studies AS (
  SELECT id, method, status, design_solves, result,
    task::json -> 'method' ->> 'tolerance' IS NOT NULL OR task::json -> 'method' ->> 'maxSolves' IS NULL AS has_tolerance,
    task::json ->> 'screening' IS NOT NULL AS screens,
    CASE WHEN task::json ->> 'screening' IS NOT NULL AND task::json -> 'screening' ->> 'totalIndices' IS NULL
      THEN 64 ELSE 0 END AS pilot
  FROM runs WHERE kind = 'STUDY'
), firsts AS (
  -- After a screening pilot, these sample ξ unless some of its coordinates are held at 0.
  SELECT id, pilot AS first FROM studies
  WHERE method IN ('monteCarlo', 'quasiMonteCarlo', 'regression')
    AND (NOT screens OR result LIKE '%"screenedCoordinates":[]%')
  UNION ALL
  -- Cuts open with relaxed solves, then one widely spread probe for each 32 of their opening solves, and 64 at most.
  SELECT id, (SELECT min(position) FROM scenarios WHERE run_id = id AND position >= pilot AND NOT relaxed)
    + least(ceil((design_solves - pilot) / 32.0), CASE WHEN has_tolerance THEN 14 ELSE 64 END)::int
  FROM studies WHERE method = 'cuts' AND status = 'SUCCEEDED'
  UNION ALL
  -- With nothing uncertain, the one solve is the whole distribution.
  SELECT id, 0 FROM studies WHERE EXISTS (SELECT FROM scenarios WHERE run_id = id AND position = 0 AND xi = '')
)
UPDATE scenarios SET sampled = true FROM firsts
WHERE run_id = firsts.id AND position >= first AND NOT validation AND NOT relaxed;
