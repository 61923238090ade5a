ALTER TYPE run_kind ADD VALUE 'CHOICE';

ALTER TABLE runs
  ADD COLUMN choice_id uuid,
  ADD COLUMN held_queue text,
  ADD COLUMN baseline_id uuid,
  ADD COLUMN best_cost double precision,
  ADD COLUMN lower_bound double precision,
  ADD COLUMN checkpoint text,
  ADD CONSTRAINT runs_choice_id_fkey FOREIGN KEY (choice_id) REFERENCES runs (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD CONSTRAINT runs_baseline_id_fkey FOREIGN KEY (baseline_id) REFERENCES runs (id) ON DELETE SET NULL ON UPDATE CASCADE;

CREATE INDEX runs_choice_id_idx ON runs (choice_id);
CREATE INDEX runs_baseline_id_idx ON runs (baseline_id);
CREATE INDEX runs_fingerprint_idx ON runs (fingerprint);
