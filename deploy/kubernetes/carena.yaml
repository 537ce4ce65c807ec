# The gateway's readiness is /healthz, since it should go on accepting runs while a service is down.
apiVersion: v1
kind: ConfigMap
metadata: {name: carena}
data:
  CARENA_NATS: nats://nats-0.nats:4222,nats://nats-1.nats:4222,nats://nats-2.nats:4222
  CARENA_REPLICAS: "3"
---
apiVersion: v1
kind: Service
metadata: {name: gateway}
spec: {selector: {app: carena, part: gateway}, ports: [{port: 8000}]}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: gateway}
spec:
  replicas: 2
  selector: {matchLabels: {app: carena, part: gateway}}
  template:
    metadata: {labels: {app: carena, part: gateway}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [gateway, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /healthz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 10Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: resistance}
spec:
  selector: {matchLabels: {app: carena, part: resistance}}
  template:
    metadata: {labels: {app: carena, part: resistance}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [service, resistance, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /readyz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: stability}
spec:
  selector: {matchLabels: {app: carena, part: stability}}
  template:
    metadata: {labels: {app: carena, part: stability}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [service, stability, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /readyz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: propulsion}
spec:
  selector: {matchLabels: {app: carena, part: propulsion}}
  template:
    metadata: {labels: {app: carena, part: propulsion}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [service, propulsion, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /readyz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: structure}
spec:
  selector: {matchLabels: {app: carena, part: structure}}
  template:
    metadata: {labels: {app: carena, part: structure}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [service, structure, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /readyz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
---
apiVersion: apps/v1
kind: Deployment
metadata: {name: economics}
spec:
  selector: {matchLabels: {app: carena, part: economics}}
  template:
    metadata: {labels: {app: carena, part: economics}}
    spec:
      volumes: [{name: tmp, emptyDir: {}}]
      containers:
        - name: carena
          image: carena:0.2.0
          args: [service, economics, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{configMapRef: {name: carena}}, {secretRef: {name: carena}}]
          volumeMounts: [{name: tmp, mountPath: /tmp}]
          livenessProbe: {httpGet: {path: /healthz, port: 8000}, initialDelaySeconds: 20}
          readinessProbe: {httpGet: {path: /readyz, port: 8000}}
          resources: {requests: {cpu: 500m, memory: 384Mi}, limits: {memory: 4Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
