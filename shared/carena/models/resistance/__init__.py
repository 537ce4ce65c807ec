"""Requests, results and vessel-state sections of the resistance service."""
