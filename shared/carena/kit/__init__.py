"""Makes a running service, and the gateway's side of it, from a list of operations."""
