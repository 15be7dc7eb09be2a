# Every API reports the same farm-wide gauges, so the rules take their max.
# docs/monitoring.md says what to do about each alert.
groups:
  - name: calfarm
    rules:
      - alert: CalfarmApiDown
        # With discovery by name, a process that is gone has no "up" series at all.
        expr: (sum(up{job="calfarm-api"}) or vector(0)) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No API answers.

      - alert: CalfarmRedisDown
        expr: max(calfarm_redis_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: No API can read Redis.

      - alert: CalfarmRedisMayEvict
        expr: max(calfarm_redis_may_evict) == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Redis may drop results. Set maxmemory-policy to noeviction.

      - alert: CalfarmRedisNotDurable
        expr: max(calfarm_redis_append_only) == 0 unless max(calfarm_redis_managed_replicas) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A restart of Redis would lose sweeps. Set appendonly to yes, or on ElastiCache add a replica.

      - alert: CalfarmRedisNearlyFull
        expr: max(calfarm_redis_used_bytes / calfarm_redis_capacity_bytes) > 0.85
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Redis is {{ $value | humanizePercentage }} full, and large sweeps will be refused.

      - alert: CalfarmStoreDown
        # One process is enough: a single machine can lose its mount or its keys.
        expr: min(calfarm_store_up) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: An API or a worker cannot use the store. Its /readyz says why.

      - alert: CalfarmStoreLosingData
        expr: sum(increase(calfarm_store_mended_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Results were missing or damaged in the store, and are computed again.

      - alert: CalfarmSweepHeldUp
        expr: max(calfarm_sweeps_held_up) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: A sweep is waiting for the store, or for room in Redis.

      - alert: CalfarmSweepWithoutWorker
        expr: max(calfarm_sweeps_without_worker) > 0
        # Time for an autoscaler to get a node and start a worker on it.
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: A sweep is waiting for a worker that has its study.

      - alert: CalfarmNoProgress
        expr: max(calfarm_sweeps_active - calfarm_sweeps_without_worker) > 0 and sum(rate(calfarm_chunks_done_total[5m])) == 0
        # With the range above, longer than CALFARM_MAX_CELL_SECONDS.
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: Sweeps have workers, but no chunk has been stored for 20 minutes.

      - alert: CalfarmChunksFailing
        expr: sum by (study) (increase(calfarm_chunk_failures_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: A chunk of {{ $labels.study }} was given up, which fails its sweep.

      - alert: CalfarmWorkersDying
        # A lost worker stalls one job a thread, once. Only losses that go on keep this true.
        expr: sum(increase(calfarm_job_stalls_total[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Workers keep dying or freezing in the middle of chunks.

      - alert: CalfarmApiErrors
        expr: sum(increase(calfarm_http_internal_errors_total[15m])) > 0
        labels: { severity: warning }
        annotations:
          summary: An API answered with 500. Its log has the cause.
