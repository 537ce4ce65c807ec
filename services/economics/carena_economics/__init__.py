"""The economics service."""
