CREATE TYPE source_kind AS ENUM ('WIND', 'SOLAR', 'LOAD');
CREATE TYPE source_model_kind AS ENUM ('KL', 'TABLE');

CREATE TABLE sources (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  kind source_kind NOT NULL,
  capacity_mw double precision,
  time_zone text NOT NULL,
  history bytea NOT NULL,
  digest text NOT NULL,
  summary text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX sources_digest_idx ON sources (digest);

CREATE TABLE source_models (
  id uuid PRIMARY KEY,
  kind source_model_kind NOT NULL,
  document text NOT NULL,
  summary text NOT NULL,
  digest text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX source_models_digest_idx ON source_models (digest);

CREATE TABLE source_model_sources (
  model_id uuid NOT NULL REFERENCES source_models ON DELETE CASCADE ON UPDATE CASCADE,
  source_id uuid NOT NULL REFERENCES sources ON DELETE RESTRICT ON UPDATE CASCADE,
  PRIMARY KEY (model_id, source_id)
);
CREATE INDEX source_model_sources_source_id_idx ON source_model_sources (source_id);

ALTER TABLE runs ADD COLUMN source_model_id uuid REFERENCES source_models ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE INDEX runs_source_model_id_idx ON runs (source_model_id);
