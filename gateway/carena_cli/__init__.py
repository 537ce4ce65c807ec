"""The `carena` command and the local launcher."""
