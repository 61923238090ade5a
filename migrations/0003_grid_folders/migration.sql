-- Grids stored before this have reader 1, and are read again from their source at the next start.
ALTER TABLE "grids"
  ADD COLUMN "format" TEXT NOT NULL DEFAULT 'MATPOWER',
  ADD COLUMN "hours" INTEGER,
  ADD COLUMN "reader" INTEGER NOT NULL DEFAULT 1;

CREATE TABLE "grid_series" (
  "grid_id" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "quantity" TEXT NOT NULL,
  "subject" INTEGER NOT NULL,
  "name" TEXT NOT NULL,
  "file" TEXT NOT NULL,
  "start_ms" DOUBLE PRECISION NOT NULL,
  "mw" BYTEA NOT NULL,
  CONSTRAINT "grid_series_pkey" PRIMARY KEY ("grid_id", "kind", "quantity", "subject"),
  CONSTRAINT "grid_series_grid_id_fkey" FOREIGN KEY ("grid_id") REFERENCES "grids"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- Uncompressed, one day can be read without the rest.
ALTER TABLE "grid_series" ALTER COLUMN "mw" SET STORAGE EXTERNAL;
