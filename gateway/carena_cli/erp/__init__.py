"""Connectors that put a design's items and bill into a shipyard's ERP."""
