CREATE TABLE dispatch_statistics (
  study_id uuid NOT NULL,
  key text NOT NULL,
  days integer NOT NULL,
  layout text NOT NULL,
  tables bytea NOT NULL,
  CONSTRAINT dispatch_statistics_pkey PRIMARY KEY (study_id),
  CONSTRAINT dispatch_statistics_study_id_fkey FOREIGN KEY (study_id) REFERENCES runs (id) ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX dispatch_statistics_key_idx ON dispatch_statistics (key);
