"""What stands on the hull: houses, seats, cargo and gear, and the checks of a layout."""
