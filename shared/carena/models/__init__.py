"""Every request, result and section of the vessel state."""
