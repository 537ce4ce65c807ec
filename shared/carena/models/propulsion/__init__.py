"""Requests, results and vessel-state sections of the propulsion service."""
