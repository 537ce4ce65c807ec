"""Plots and drawings. Each function draws on a figure that it is given."""
