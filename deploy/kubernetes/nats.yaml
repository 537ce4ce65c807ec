apiVersion: v1
kind: Service
metadata: {name: nats}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: nats}
  ports: [{name: client, port: 4222}, {name: route, port: 6222}, {name: monitor, port: 8222}]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: nats}
spec: {maxUnavailable: 1, selector: {matchLabels: {app: nats}}}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: nats}
spec:
  serviceName: nats
  replicas: 3
  podManagementPolicy: Parallel
  selector: {matchLabels: {app: nats}}
  volumeClaimTemplates:
    - metadata: {name: store}
      spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 20Gi}}}
  template:
    metadata: {labels: {app: nats}}
    spec:
      securityContext: {fsGroup: 10001}
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - {topologyKey: kubernetes.io/hostname, labelSelector: {matchLabels: {app: nats}}}
      volumes: [{name: settings, configMap: {name: nats}}]
      containers:
        - name: nats
          image: carena:0.2.0
          command: [nats-server, --config, /etc/nats/nats-cluster.conf]
          envFrom: [{secretRef: {name: carena}}]
          env:
            - {name: NATS_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: NATS_HOST, value: "'0.0.0.0'"}
            - {name: NATS_PORT, value: "4222"}
            - {name: NATS_ROUTE_PORT, value: "6222"}
            - {name: NATS_MONITOR_PORT, value: "8222"}
            - {name: NATS_STORE, value: /data}
            - {name: NATS_ROUTE_0, value: "nats://nats-0.nats:6222"}
            - {name: NATS_ROUTE_1, value: "nats://nats-1.nats:6222"}
            - {name: NATS_ROUTE_2, value: "nats://nats-2.nats:6222"}
          volumeMounts: [{name: settings, mountPath: /etc/nats}, {name: store, mountPath: /data}]
          livenessProbe: {httpGet: {path: "/healthz?js-enabled-only=true", port: 8222}}
          readinessProbe: {httpGet: {path: "/healthz?js-server-only=true", port: 8222}}
          resources: {requests: {cpu: 500m, memory: 512Mi}, limits: {memory: 2Gi}}
          securityContext: {runAsNonRoot: true, allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
