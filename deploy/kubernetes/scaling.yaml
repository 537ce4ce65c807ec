# Needs KEDA. Each service scales on the jobs waiting in its two queues.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: resistance}
spec:
  scaleTargetRef: {name: resistance}
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: resistance-single, lagThreshold: "4"}
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: resistance-batch, lagThreshold: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: stability}
spec:
  scaleTargetRef: {name: stability}
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: stability-single, lagThreshold: "4"}
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: stability-batch, lagThreshold: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: propulsion}
spec:
  scaleTargetRef: {name: propulsion}
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: propulsion-single, lagThreshold: "4"}
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: propulsion-batch, lagThreshold: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: structure}
spec:
  scaleTargetRef: {name: structure}
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: structure-single, lagThreshold: "4"}
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: structure-batch, lagThreshold: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: economics}
spec:
  scaleTargetRef: {name: economics}
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: economics-single, lagThreshold: "4"}
    - type: nats-jetstream
      metadata: {natsServerMonitoringEndpoint: "nats.carena:8222", account: $G, stream: CARENA_JOBS, consumer: economics-batch, lagThreshold: "4"}
