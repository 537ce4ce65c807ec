"""Motions in waves by strip theory, and what they mean to those aboard."""
