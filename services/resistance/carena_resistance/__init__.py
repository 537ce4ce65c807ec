"""The resistance service."""
