apiVersion: apps/v1
kind: Deployment
metadata:
  name: worker
spec:
  # No replicas: autoscaler.yaml sets them.
  selector:
    matchLabels: { app: worker }
  template:
    metadata:
      labels: { app: worker }
    spec:
      # Longer than CALFARM_DRAIN_SECONDS.
      terminationGracePeriodSeconds: 30
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: calfarm
          args: [worker]
          envFrom:
            - configMapRef: { name: settings }
            # CALFARM_STORE and its AWS_* variables. Without them, Redis holds the results too.
            - secretRef: { name: calfarm-store, optional: true }
          env:
            - name: CALFARM_REDIS_URL
              valueFrom: { secretKeyRef: { name: calfarm, key: redis-url } }
          ports:
            - { name: metrics, containerPort: 9464 }
          # A worker starts one thread for each CPU of its limit.
          resources:
            requests: { cpu: '2', memory: 4Gi }
            limits: { cpu: '2', memory: 4Gi }
          startupProbe:
            httpGet: { path: /healthz, port: metrics }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: metrics }
            timeoutSeconds: 5
          # Holds up a rollout whose workers cannot reach Redis.
          readinessProbe:
            httpGet: { path: /readyz, port: metrics }
            timeoutSeconds: 5
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
---
# For Prometheus: the name resolves to every pod.
apiVersion: v1
kind: Service
metadata:
  name: worker
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: worker }
  ports:
    - { name: metrics, port: 9464 }
