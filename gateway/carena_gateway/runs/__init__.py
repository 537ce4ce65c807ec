"""Runs: how they are stored, and how each kind is driven."""
