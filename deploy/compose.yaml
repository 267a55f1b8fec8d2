# Pingwheel with its own PostgreSQL and Redis. docs/deploy.md shows how to make the .env file that it needs.
name: pingwheel

services:
  pingwheel:
    image: pingwheel:1.0.0-SNAPSHOT
    pull_policy: build
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    depends_on: [postgres, redis]
    environment:
      PINGWHEEL_DATABASE_URL: postgres://pingwheel:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/pingwheel
      PINGWHEEL_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
      PINGWHEEL_SECRET_KEY: ${SECRET_KEY:?set it in .env}
      PINGWHEEL_METRICS_KEY: ${METRICS_KEY:?set it in .env}
      PINGWHEEL_SITE_ROOT: ${SITE_ROOT:-http://localhost:8000}
      PINGWHEEL_BACKLOG_MB: "256"
      PINGWHEEL_STARTUP_WAIT: "600"
    ports:
      - ${LISTEN_ADDRESS:-127.0.0.1}:8000:8000
      - ${LISTEN_ADDRESS:-127.0.0.1}:2525:2525
    mem_limit: 1g
    read_only: true
    # Netty unpacks its native library here, and Docker's default is noexec.
    tmpfs: ["/tmp:exec,size=64m"]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 45s

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200, -c, checkpoint_timeout=15min, -c, jit=off, -c, autovacuum_naptime=15s]
    environment:
      POSTGRES_USER: pingwheel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    stop_grace_period: 60s

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --save
      - ""
      - --maxmemory
      - 512mb
      - --maxmemory-policy
      - noeviction
    volumes: ["redis:/data"]

volumes:
  postgres:
  redis:
