# A farm on one host. docs/operations.md says how to put its secrets in infra/.env. Then:
#   docker compose -f infra/compose.yaml up --build --detach --scale worker=4
x-calfarm: &calfarm
  build: { context: .., dockerfile: infra/Dockerfile }
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  depends_on:
    redis: { condition: service_healthy }
    bucket: { condition: service_completed_successfully }

x-store-keys: &store-keys
  AWS_ACCESS_KEY_ID: calfarm
  AWS_SECRET_ACCESS_KEY: ${STORE_PASSWORD:?set it in infra/.env}

x-settings: &settings
  <<: *store-keys
  AWS_ENDPOINT_URL: http://store:8333
  CALFARM_STORE: s3://calfarm/farm
  CALFARM_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in infra/.env}@redis:6379
  # A process stops a cell at (threads + 1) times this. That must come before its memory limit.
  CALFARM_MAX_THREAD_MEGABYTES: '1024'

services:
  redis:
    image: redis:7.4-alpine
    command: [redis-server, /etc/redis/redis.conf, --requirepass, '${REDIS_PASSWORD}']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    restart: unless-stopped
    mem_limit: 6g
    volumes:
      - ./redis.conf:/etc/redis/redis.conf:ro
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      # Time to load a full append-only file.
      start_period: 5m

  store:
    image: &seaweedfs chrislusf/seaweedfs:4.18
    command:
      - server
      - -dir=/data
      - -volume.max=0
      - -master.volumeSizeLimitMB=1024
      # Its inner services ask for no key, so they stay inside the container.
      - -ip=127.0.0.1
      - -s3
      - -s3.ip.bind=0.0.0.0
      - -s3.port.iceberg=0
    environment: *store-keys
    restart: unless-stopped
    volumes: [store:/data]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, 'http://127.0.0.1:8333/healthz']
      interval: 5s
      start_period: 5m

  bucket:
    image: *seaweedfs
    network_mode: service:store
    entrypoint: [sh, -c, 'echo s3.bucket.create -name calfarm | weed shell -master=127.0.0.1:9333']
    depends_on:
      store: { condition: service_healthy }

  api:
    <<: *calfarm
    command: [api]
    environment:
      <<: *settings
      CALFARM_TOKEN: ${CALFARM_TOKEN:?set it in infra/.env}
    ports: ['127.0.0.1:8080:8080']
    mem_limit: 6g
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 15s

  worker:
    <<: *calfarm
    command: [worker]
    environment: *settings
    # A worker starts one thread for each CPU of its quota.
    cpus: 2
    mem_limit: 4g
    # Longer than CALFARM_DRAIN_SECONDS.
    stop_grace_period: 30s
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:9464/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 15s

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ['127.0.0.1:9090:9090']
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in infra/.env}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/calfarm.json
    ports: ['127.0.0.1:3000:3000']
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/calfarm.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/calfarm.yaml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/calfarm.json:ro
      - grafana:/var/lib/grafana

volumes:
  redis:
  store:
  prometheus:
  grafana:
