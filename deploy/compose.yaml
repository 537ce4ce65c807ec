# CARENA_NATS_TOKEN must start with a letter. Make the first key with: docker compose run --rm gateway keys create
x-carena: &carena
  image: carena:0.2.0
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on: [nats]
  environment:
    CARENA_NATS: nats://nats:4222
    CARENA_NATS_TOKEN: ${CARENA_NATS_TOKEN:?}
services:
  nats:
    image: carena:0.2.0
    restart: unless-stopped
    entrypoint: [nats-server]
    command: [--config, /etc/nats/nats.conf]
    volumes: ["./nats.conf:/etc/nats/nats.conf:ro", "store:/data"]
    environment:
      NATS_HOST: "'0.0.0.0'"
      NATS_PORT: "4222"
      NATS_MONITOR_PORT: "8222"
      NATS_STORE: /data
      CARENA_NATS_TOKEN: ${CARENA_NATS_TOKEN:?}
  gateway:
    <<: *carena
    command: [gateway, --host, 0.0.0.0, --port, "8000"]
    ports: ["8000:8000"]
  resistance:
    <<: *carena
    command: [service, resistance, --no-http]
  stability:
    <<: *carena
    command: [service, stability, --no-http]
  propulsion:
    <<: *carena
    command: [service, propulsion, --no-http]
  structure:
    <<: *carena
    command: [service, structure, --no-http]
  economics:
    <<: *carena
    command: [service, economics, --no-http]
volumes:
  store: {}
