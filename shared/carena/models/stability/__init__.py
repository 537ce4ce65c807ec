"""Requests, results and vessel-state sections of the stability service."""
