CREATE TABLE settlements (
  study_id uuid NOT NULL,
  document text NOT NULL,
  settled_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT settlements_pkey PRIMARY KEY (study_id),
  CONSTRAINT settlements_study_id_fkey FOREIGN KEY (study_id) REFERENCES runs (id) ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE backtests (
  id uuid NOT NULL,
  name text NOT NULL,
  from_date date NOT NULL,
  to_date date NOT NULL,
  files text NOT NULL,
  digest text NOT NULL,
  status run_status NOT NULL DEFAULT 'QUEUED',
  error text,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  finished_at timestamptz(3),
  CONSTRAINT backtests_pkey PRIMARY KEY (id)
);

CREATE INDEX backtests_digest_idx ON backtests (digest);
CREATE INDEX backtests_status_idx ON backtests (status);

CREATE TYPE backtest_day_status AS ENUM ('RUNNING', 'SETTLED', 'SKIPPED');

CREATE TABLE backtest_days (
  backtest_id uuid NOT NULL,
  date date NOT NULL,
  status backtest_day_status NOT NULL,
  study_id uuid,
  reason text,
  warnings text[],
  end_state text,
  CONSTRAINT backtest_days_pkey PRIMARY KEY (backtest_id, date),
  CONSTRAINT backtest_days_backtest_id_fkey FOREIGN KEY (backtest_id) REFERENCES backtests (id) ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT backtest_days_study_id_fkey FOREIGN KEY (study_id) REFERENCES runs (id) ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE UNIQUE INDEX backtest_days_study_id_key ON backtest_days (study_id);
