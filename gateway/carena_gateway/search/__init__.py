"""The search for a brief's best design, and for the smallest change that mends a failing one."""
