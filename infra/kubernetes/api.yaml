apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  replicas: 2
  selector:
    matchLabels: { app: api }
  template:
    metadata:
      labels: { app: api }
    spec:
      # Otherwise the service "calfarm" would set CALFARM_PORT to tcp://ADDRESS:8080.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: calfarm
          args: [api]
          envFrom:
            - configMapRef: { name: settings }
            # CALFARM_STORE and its AWS_* variables. Without them, Redis holds the results too.
            - secretRef: { name: calfarm-store, optional: true }
          env:
            - name: CALFARM_REDIS_URL
              valueFrom: { secretKeyRef: { name: calfarm, key: redis-url } }
            - name: CALFARM_TOKEN
              valueFrom: { secretKeyRef: { name: calfarm, key: token } }
          ports:
            - { name: http, containerPort: 8080 }
          resources:
            requests: { cpu: 250m, memory: 1Gi }
            limits: { cpu: '2', memory: 6Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          # /healthz does not ask Redis, so an outage restarts nothing.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 5
          lifecycle:
            # Requests keep arriving until every node has heard that this pod is going.
            preStop: { exec: { command: [sleep, '5'] } }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: api }
---
# For clients.
apiVersion: v1
kind: Service
metadata:
  name: calfarm
spec:
  selector: { app: api }
  ports:
    - { name: http, port: 8080 }
---
# For Prometheus: the name resolves to every pod, even one that has lost Redis.
apiVersion: v1
kind: Service
metadata:
  name: api
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: api }
  ports:
    - { name: http, port: 8080 }
