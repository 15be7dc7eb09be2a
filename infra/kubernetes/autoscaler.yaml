# The queue holds only a few jobs a thread, so its length says nothing. Scale on the work that remains.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: worker
spec:
  scaleTargetRef: { name: worker }
  minReplicaCount: 0
  maxReplicaCount: 32
  pollingInterval: 10
  cooldownPeriod: 300
  # While Prometheus, the APIs or Redis give no answer: keep the workers that there are, and at least two.
  # KEDA 2.17.0 takes a fallback only if a trigger spells out its metricType. Before 2.19 it does not start workers from zero.
  fallback: { failureThreshold: 6, replicas: 2, behavior: currentReplicasIfHigher }
  # The trigger that asks for more workers wins.
  triggers:
    - name: work-remaining
      type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus.calfarm.svc:9090
        query: max(calfarm_work_remaining_seconds)
        # Core-seconds for each worker: one minute of its two threads.
        threshold: '120'
        # No value means that the farm cannot be read, not that it is idle.
        ignoreNullValues: 'false'
    # A sweep that lacks only its summary has no cells left, and still needs a worker.
    - name: any-sweep
      type: prometheus
      metricType: AverageValue
      metadata:
        serverAddress: http://prometheus.calfarm.svc:9090
        query: clamp_max(max(calfarm_sweeps_active), 1)
        threshold: '1'
        ignoreNullValues: 'false'
