"""Scripts that write the generated docs and the release baselines."""
