"""Signed calls to users' servers."""
