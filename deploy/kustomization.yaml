apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: carena
resources:
  - kubernetes/namespace.yaml
  - kubernetes/nats.yaml
  - kubernetes/carena.yaml
  - kubernetes/network.yaml
  - kubernetes/scaling.yaml
configMapGenerator:
  - {name: nats, files: [nats.conf, nats-cluster.conf]}
