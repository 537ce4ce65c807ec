"""Scores the resistance methods against towing tanks. `python -m validation` writes docs/validation.md."""
