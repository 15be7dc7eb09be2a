# For Compose and Kubernetes. In both, a service's name resolves to the address of each of its replicas.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: calfarm-api
    dns_sd_configs:
      - { names: [api], type: A, port: 8080, refresh_interval: 10s }
  - job_name: calfarm-worker
    dns_sd_configs:
      - { names: [worker], type: A, port: 9464, refresh_interval: 10s }
