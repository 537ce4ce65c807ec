apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: monitoring-only}
spec:
  podSelector: {}
  ingress:
    - from: [{namespaceSelector: {matchExpressions: [{key: kubernetes.io/metadata.name, operator: In, values: [monitoring, keda]}]}}]
      ports: [{port: 8000}, {port: 8222}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: gateway}
spec:
  podSelector: {matchLabels: {part: gateway}}
  ingress: [{ports: [{port: 8000}]}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: nats}
spec:
  podSelector: {matchLabels: {app: nats}}
  ingress:
    - {from: [{podSelector: {matchLabels: {app: carena}}}], ports: [{port: 4222}]}
    - {from: [{podSelector: {matchLabels: {app: nats}}}], ports: [{port: 6222}]}
