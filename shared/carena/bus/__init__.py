"""JetStream, the platform's only state. No other package imports the NATS client."""
