"""Requests, results and vessel-state sections of the structure service."""
