# kubectl apply -k infra. It needs KEDA 2.17 or later and the secret that docs/operations.md makes.
# This file lies above kubernetes/ so that it can share the configuration of Redis and Prometheus with Compose.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# kubernetes/autoscaler.yaml has this name in Prometheus's address.
namespace: calfarm

images:
  - name: calfarm
    newName: calfarm # where you pushed the image
    newTag: 0.6.0

resources:
  - kubernetes/redis.yaml
  - kubernetes/api.yaml
  - kubernetes/worker.yaml
  - kubernetes/prometheus.yaml
  - kubernetes/autoscaler.yaml

configMapGenerator:
  - name: settings
    literals:
      # A process stops a cell at (threads + 1) times this. That must come before its memory limit.
      - CALFARM_MAX_THREAD_MEGABYTES=1024
  - name: redis
    files: [redis.conf]
  - name: prometheus
    files: [prometheus/prometheus.yml, prometheus/alerts.yml]
