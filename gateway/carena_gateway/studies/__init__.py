"""Studies: choosing variants, running them and ranking them."""
