CREATE TYPE kl_model_kind AS ENUM ('FORECAST', 'EMPIRICAL');
CREATE TYPE run_kind AS ENUM ('STUDY', 'ANALYSIS');
CREATE TYPE run_status AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

CREATE TABLE grids (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  source bytea NOT NULL,
  sha256 text NOT NULL,
  document text NOT NULL,
  bus_count integer NOT NULL,
  generator_count integer NOT NULL,
  branch_count integer NOT NULL,
  demand_mw double precision NOT NULL,
  warnings text[],
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE sites (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  time_zone text NOT NULL,
  power_curve text,
  record text,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE wind_series (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL REFERENCES sites ON DELETE CASCADE ON UPDATE CASCADE,
  name text NOT NULL,
  digest text NOT NULL,
  hours integer NOT NULL,
  mean_speed double precision NOT NULL,
  has_power boolean NOT NULL,
  report text NOT NULL,
  overlap text NOT NULL,
  warnings text[],
  hourly_values bytea NOT NULL,
  scatter bytea NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX ON wind_series (site_id, id);
-- Left uncompressed, they are quicker to write and can be read in slices.
ALTER TABLE wind_series ALTER COLUMN hourly_values SET STORAGE EXTERNAL, ALTER COLUMN scatter SET STORAGE EXTERNAL;

CREATE TABLE kl_models (
  id uuid PRIMARY KEY,
  site_id uuid NOT NULL REFERENCES sites ON DELETE RESTRICT ON UPDATE CASCADE,
  kind kl_model_kind NOT NULL,
  expansion text NOT NULL,
  origin text NOT NULL,
  days bytea,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX ON kl_models (site_id, id);

CREATE TABLE runs (
  id uuid PRIMARY KEY,
  kind run_kind NOT NULL,
  name text NOT NULL,
  tags text[],
  notes text,
  operating_date date,
  parent_id uuid REFERENCES runs ON DELETE RESTRICT ON UPDATE CASCADE,
  grid_id uuid NOT NULL REFERENCES grids ON DELETE RESTRICT ON UPDATE CASCADE,
  problem text NOT NULL,
  fingerprint text NOT NULL,
  wind_field text NOT NULL,
  method text NOT NULL,
  task text NOT NULL,
  starting_planes text,
  idempotency_key text,
  request_hash text,
  version text NOT NULL,
  status run_status NOT NULL DEFAULT 'QUEUED',
  error text,
  warnings text[],
  planned_solves integer NOT NULL,
  design_solves integer NOT NULL DEFAULT 0,
  validation_solves integer NOT NULL DEFAULT 0,
  cached_solves integer NOT NULL DEFAULT 0,
  expected_cost double precision,
  expected_cost_error double precision,
  standard_deviation double precision,
  result text,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  started_at timestamptz(3),
  finished_at timestamptz(3)
);
CREATE UNIQUE INDEX runs_idempotency_key_key ON runs (idempotency_key);
CREATE INDEX ON runs (kind, id);
CREATE INDEX ON runs (kind, operating_date, id);
CREATE INDEX ON runs (kind, expected_cost, id);
CREATE INDEX ON runs (status);
CREATE INDEX ON runs (grid_id);
CREATE INDEX ON runs (parent_id);
CREATE INDEX ON runs USING gin (tags);

CREATE TABLE run_kl_models (
  run_id uuid REFERENCES runs ON DELETE CASCADE ON UPDATE CASCADE,
  kl_model_id uuid REFERENCES kl_models ON DELETE RESTRICT ON UPDATE CASCADE,
  PRIMARY KEY (run_id, kl_model_id)
);
CREATE INDEX ON run_kl_models (kl_model_id);

CREATE TABLE solves (
  key bytea PRIMARY KEY,
  cost double precision NOT NULL,
  solution bytea NOT NULL,
  details bytea
);

CREATE TABLE scenarios (
  run_id uuid REFERENCES runs ON DELETE CASCADE ON UPDATE CASCADE,
  position integer,
  solve_key bytea NOT NULL,
  xi bytea NOT NULL,
  validation boolean NOT NULL,
  relaxed boolean NOT NULL,
  cached boolean NOT NULL,
  PRIMARY KEY (run_id, position)
);

CREATE TABLE solve_batches (
  id uuid PRIMARY KEY,
  run_id uuid NOT NULL REFERENCES runs ON DELETE CASCADE ON UPDATE CASCADE,
  fingerprint text NOT NULL,
  relaxed boolean NOT NULL,
  count integer NOT NULL,
  available_mw bytea NOT NULL
);
CREATE INDEX ON solve_batches (run_id);
-- Doubles hardly compress, and trying takes longer than solving.
ALTER TABLE solve_batches ALTER COLUMN available_mw SET STORAGE EXTERNAL;

CREATE TABLE surrogates (
  id uuid PRIMARY KEY,
  study_id uuid NOT NULL REFERENCES runs ON DELETE CASCADE ON UPDATE CASCADE,
  kind text NOT NULL,
  dimension integer NOT NULL,
  validation_error double precision NOT NULL,
  document text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX surrogates_study_id_key ON surrogates (study_id);

CREATE TABLE surrogate_aliases (
  name text PRIMARY KEY,
  surrogate_id uuid NOT NULL REFERENCES surrogates ON DELETE RESTRICT ON UPDATE CASCADE,
  updated_at timestamptz(3) NOT NULL
);
CREATE INDEX ON surrogate_aliases (surrogate_id);
