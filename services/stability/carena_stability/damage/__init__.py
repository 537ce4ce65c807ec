"""The HSC Code's damage cases: what each opens, whether the vessel survives it, and the subdivision that makes it."""
