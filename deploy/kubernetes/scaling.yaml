# Needs KEDA. A pod is added for about half a minute of waiting work, or for four jobs in a service's own queue.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata: {name: backlog}
spec:
  secretTargetRef: [{parameter: token, name: carena-scaler, key: key}]
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: gateway}
spec:
  scaleTargetRef: {name: gateway}
  minReplicaCount: 2
  maxReplicaCount: 16
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "400"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: resistance}
spec:
  scaleTargetRef: {name: resistance}
  minReplicaCount: 1
  maxReplicaCount: 24
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "300"}
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: queues.resistance, targetValue: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: stability}
spec:
  scaleTargetRef: {name: stability}
  minReplicaCount: 1
  maxReplicaCount: 28
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "250"}
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: queues.stability, targetValue: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: propulsion}
spec:
  scaleTargetRef: {name: propulsion}
  minReplicaCount: 1
  maxReplicaCount: 12
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "600"}
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: queues.propulsion, targetValue: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: structure}
spec:
  scaleTargetRef: {name: structure}
  minReplicaCount: 1
  maxReplicaCount: 36
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "200"}
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: queues.structure, targetValue: "4"}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: {name: economics}
spec:
  scaleTargetRef: {name: economics}
  minReplicaCount: 1
  maxReplicaCount: 4
  triggers:
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: designs, targetValue: "2000"}
    - type: metrics-api
      authenticationRef: {name: backlog}
      metadata: {url: "http://gateway.carena:8000/v1/backlog", authMode: bearer, valueLocation: queues.economics, targetValue: "4"}
