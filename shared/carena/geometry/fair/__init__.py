"""The fair parametric hulls: their usual forms, their surface, and the search that meets their targets."""
