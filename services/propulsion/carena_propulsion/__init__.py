"""The propulsion service."""
