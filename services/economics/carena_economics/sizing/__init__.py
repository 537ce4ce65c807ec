"""A first hull for a brief, and the ground that a search for a better one keeps to."""
