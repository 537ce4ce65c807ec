"""Rule books, one module each."""
