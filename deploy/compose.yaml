# NOT RUN: this file has never been started by a Docker engine. See README.md beside it.
name: anteroom

x-anteroom: &anteroom
  image: anteroom:local
  pull_policy: never
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  volumes: ['data:/data']
  environment:
    DATABASE_URL: postgres://anteroom:${ANTEROOM_DATABASE_PASSWORD:?see deploy/README.md}@postgres:5432/anteroom
    TEMPORAL_ADDRESS: temporal:7233
    TEMPORAL_NAMESPACE: anteroom
    ANTEROOM_SECRET_KEY: ${ANTEROOM_SECRET_KEY:?see deploy/README.md}
    ANTEROOM_BASE_URL: ${ANTEROOM_BASE_URL:?see deploy/README.md}
    ANTEROOM_MONITOR_ADDRESS: 0.0.0.0:9464

x-server: &server
  <<: *anteroom
  restart: unless-stopped
  stop_grace_period: 20s
  depends_on:
    migrate: { condition: service_completed_successfully }
    temporal-namespace: { condition: service_completed_successfully }
  healthcheck:
    test:
      [
        CMD,
        node,
        -e,
        "fetch('http://127.0.0.1:9464/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))",
      ]
    interval: 10s
    timeout: 8s
    start_period: 60s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 256mb
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see deploy/README.md}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
      ANTEROOM_DATABASE_PASSWORD: ${ANTEROOM_DATABASE_PASSWORD:?see deploy/README.md}
      TEMPORAL_DATABASE_PASSWORD: ${TEMPORAL_DATABASE_PASSWORD:?see deploy/README.md}
    volumes:
      - postgres:/var/lib/postgresql
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      # Over TCP, which stays closed until the databases have been made.
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      start_period: 60s

  temporal-schema:
    image: &temporal-tools temporalio/admin-tools:1.31.0
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      SQL_PASSWORD: ${TEMPORAL_DATABASE_PASSWORD:?see deploy/README.md}
    volumes: ['./temporal-setup.sh:/temporal-setup.sh:ro']
    entrypoint: [sh, /temporal-setup.sh, schema]

  temporal:
    image: temporalio/server:1.31.0
    restart: unless-stopped
    depends_on:
      temporal-schema: { condition: service_completed_successfully }
    environment:
      BIND_ON_IP: 0.0.0.0
      DB: postgres12
      DB_PORT: 5432
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/dynamic.yaml
      POSTGRES_PWD: ${TEMPORAL_DATABASE_PASSWORD:?see deploy/README.md}
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
    volumes: ['./temporal-dynamic.yaml:/etc/temporal/dynamic.yaml:ro']

  temporal-namespace:
    image: *temporal-tools
    depends_on: [temporal]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    volumes: ['./temporal-setup.sh:/temporal-setup.sh:ro']
    entrypoint: [sh, /temporal-setup.sh, namespace]

  migrate:
    <<: *anteroom
    build: { context: .., dockerfile: deploy/Dockerfile }
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }

  api-1:
    <<: *server
    ports: ['127.0.0.1:8081:8080']

  api-2:
    <<: *server
    ports: ['127.0.0.1:8082:8080']

  worker:
    <<: *server
    command: [worker]
    deploy: { replicas: 2 }

volumes:
  postgres:
  data:
