"""Requests, results and vessel-state sections of the economics service."""
