# For promtool test rules. A check without exp_alerts expects silence.
rule_files: [../../infra/prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: One API of two is enough, and both may vanish from discovery
    interval: 1m
    input_series:
      - { series: 'up{job="calfarm-api",instance="a"}', values: 0x10 stale }
      - { series: 'up{job="calfarm-api",instance="b"}', values: 1x10 stale }
    alert_rule_test:
      - { alertname: CalfarmApiDown, eval_time: 12m }
      - alertname: CalfarmApiDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No API answers.

  - name: Redis is down only when every API says so
    interval: 1m
    input_series:
      - { series: 'calfarm_redis_up{instance="a"}', values: 0x20 }
      - { series: 'calfarm_redis_up{instance="b"}', values: 1x10 0x10 }
    alert_rule_test:
      - { alertname: CalfarmRedisDown, eval_time: 11m }
      - alertname: CalfarmRedisDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No API can read Redis.

  - name: Redis is given unsafe settings
    interval: 1m
    input_series:
      - { series: 'calfarm_redis_may_evict', values: 0x10 1x10 }
      - { series: 'calfarm_redis_append_only', values: 1x10 0x10 }
    alert_rule_test:
      - { alertname: CalfarmRedisMayEvict, eval_time: 10m }
      - { alertname: CalfarmRedisNotDurable, eval_time: 10m }
      - alertname: CalfarmRedisMayEvict
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Redis may drop results. Set maxmemory-policy to noeviction.
      - alertname: CalfarmRedisNotDurable
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: A restart of Redis would lose sweeps. Set appendonly to yes, or on ElastiCache add a replica.

  - name: ElastiCache, which has a replica and no append-only file
    interval: 1m
    input_series:
      - { series: 'calfarm_redis_append_only', values: 0x10 }
      - { series: 'calfarm_redis_managed_replicas', values: 1x10 }
    alert_rule_test:
      - { alertname: CalfarmRedisNotDurable, eval_time: 10m }

  - name: Two APIs report one Redis
    interval: 1m
    input_series:
      - { series: 'calfarm_redis_used_bytes{instance="a"}', values: 80x10 90x10 }
      - { series: 'calfarm_redis_capacity_bytes{instance="a"}', values: 100x20 }
      - { series: 'calfarm_redis_used_bytes{instance="b"}', values: 80x10 90x10 }
      - { series: 'calfarm_redis_capacity_bytes{instance="b"}', values: 100x20 }
    alert_rule_test:
      - { alertname: CalfarmRedisNearlyFull, eval_time: 10m }
      - alertname: CalfarmRedisNearlyFull
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Redis is 90% full, and large sweeps will be refused.

  - name: A sweep waits for a worker, which is not also a lack of progress
    interval: 1m
    input_series:
      - { series: 'calfarm_sweeps_active', values: 1x30 }
      - { series: 'calfarm_sweeps_without_worker', values: 1x30 }
      - { series: 'calfarm_chunks_done_total', values: 0x30 }
    alert_rule_test:
      - { alertname: CalfarmSweepWithoutWorker, eval_time: 9m }
      - { alertname: CalfarmNoProgress, eval_time: 30m }
      - alertname: CalfarmSweepWithoutWorker
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: A sweep is waiting for a worker that has its study.

  - name: A cell may take 15 minutes, but not 20
    interval: 1m
    input_series:
      - { series: 'calfarm_sweeps_active', values: 1x60 }
      - { series: 'calfarm_sweeps_without_worker', values: 0x60 }
      - { series: 'calfarm_chunks_done_total', values: 0 1x14 2x44 }
    alert_rule_test:
      - { alertname: CalfarmNoProgress, eval_time: 15m }
      - { alertname: CalfarmNoProgress, eval_time: 31m }
      - alertname: CalfarmNoProgress
        eval_time: 37m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: Sweeps have workers, but no chunk has been stored for 20 minutes.

  - name: One failure is reported, and then forgotten
    interval: 1m
    input_series:
      - { series: 'calfarm_chunk_failures_total{study="trend"}', values: 0x5 1x30 }
      - { series: 'calfarm_chunk_failures_total{study="ou-fit"}', values: 0x35 }
      - { series: 'calfarm_http_internal_errors_total', values: 0x5 1x30 }
    alert_rule_test:
      - alertname: CalfarmChunksFailing
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, study: trend }
            exp_annotations:
              summary: A chunk of trend was given up, which fails its sweep.
      - alertname: CalfarmApiErrors
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: An API answered with 500. Its log has the cause.
      - { alertname: CalfarmChunksFailing, eval_time: 25m }
      - { alertname: CalfarmApiErrors, eval_time: 25m }

  - name: One large worker is lost, and later one every minute
    interval: 1m
    input_series:
      - { series: 'calfarm_job_stalls_total', values: 0 64x29 66+2x30 }
    alert_rule_test:
      - { alertname: CalfarmWorkersDying, eval_time: 17m }
      - alertname: CalfarmWorkersDying
        eval_time: 50m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Workers keep dying or freezing in the middle of chunks.

  - name: One process loses the store for a moment and then for good, and a blob is lost
    interval: 1m
    input_series:
      - { series: 'calfarm_store_up{instance="a"}', values: 1x40 }
      - { series: 'calfarm_store_up{instance="b"}', values: 1x3 0 1x5 0x29 }
      - { series: 'calfarm_sweeps_held_up', values: 0x3 1 0x5 1x29 }
      - { series: 'calfarm_store_mended_total', values: 0x5 1x34 }
    alert_rule_test:
      - { alertname: CalfarmStoreDown, eval_time: 4m }
      - { alertname: CalfarmSweepHeldUp, eval_time: 14m }
      - { alertname: CalfarmStoreLosingData, eval_time: 25m }
      - alertname: CalfarmStoreDown
        eval_time: 14m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: An API or a worker cannot use the store. Its /readyz says why.
      - alertname: CalfarmSweepHeldUp
        eval_time: 17m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: A sweep is waiting for the store, or for room in Redis.
      - alertname: CalfarmStoreLosingData
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: Results were missing or damaged in the store, and are computed again.
