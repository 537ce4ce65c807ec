"""Drawings to scale, as SVG and DXF, and the vessel as a 3D model."""
