"""Hulls as closed triangle meshes, and exact measures of them."""
