"""Makes the closed outer skin of whatever triangles a file holds."""
