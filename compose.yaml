# Put POSTGRES_PASSWORD (letters and digits) and WINDFALL_API_KEYS=write:KEY,read:KEY (each key of 16
# or more characters) in .env, then:
#   docker compose up --build --scale worker=4
x-windfall: &windfall
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-database-url: &database-url postgres://windfall:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres/windfall

services:
  postgres:
    image: postgres:17
    command: [postgres, -c, max_connections=200, -c, shared_buffers=256MB, -c, max_wal_size=2GB]
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: windfall
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first run starts a temporary server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=windfall]
      interval: 2s
      retries: 30

  server:
    <<: *windfall
    command: [serve, --no-worker]
    environment:
      DATABASE_URL: *database-url
      WINDFALL_API_KEYS: ${WINDFALL_API_KEYS:?set WINDFALL_API_KEYS to write:KEY,read:KEY}
    ports:
      - "4000:4000"

  worker:
    <<: *windfall
    command: [worker]
    environment:
      DATABASE_URL: *database-url
      # For the image's health check.
      HOST: 127.0.0.1
      WINDFALL_WORKER_PORT: 4000

volumes:
  postgres:
