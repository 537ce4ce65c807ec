"""Carena in the calling process, with no server. `carena.run` and `carena.calc` lead here."""
