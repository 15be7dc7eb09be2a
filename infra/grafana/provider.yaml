apiVersion: 1
providers:
  - name: calfarm
    type: file
    options: { path: /etc/grafana/dashboards }
