"""The structure service."""
