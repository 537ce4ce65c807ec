"""Writes the manual's picture of the fair hulls."""

from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from carena.geometry.outlines import Y, Z, section, station
from carena.geometry.shapes import hull_mesh
from carena.models.fair_hulls import Demihull, FairChineHull, FairRoundBilgeHull, WorkboatHull

HULLS = {
    "fair_chine": (FairChineHull(length_m=9, beam_m=2.9, depth_m=1.35), 0.48),
    "fair_round_bilge": (FairRoundBilgeHull(length_m=30, beam_m=6.5, depth_m=2.8), 1.3),
    "demihull": (Demihull(length_m=30, beam_m=2.7, depth_m=3), 1.25),
    "workboat": (WorkboatHull(length_m=24, beam_m=8.5, depth_m=4), 3),
    "workboat, fullness: 1": (WorkboatHull(length_m=45, beam_m=12, depth_m=2.8, fullness=1), 1.6),
}


def draw(axes, segments, width=0.6):
    axes.add_collection(LineCollection(segments, colors="#1d2b36", linewidths=width))


def draw_lines(body, side, hull, draft_m):
    mesh, below = hull_mesh(hull), np.array([0, 0.58 * hull.beam_m])
    upward = mesh.area_vectors[:, 2] > 0.8 * np.linalg.norm(mesh.area_vectors, axis=1)
    for share in np.linspace(0.03, 0.97, 18):
        cut = section(mesh.triangles[~upward], np.array([1.0, 0, 0]), share * hull.length_m)[:, :, 1:]
        draw(body, cut[(cut[:, :, 0].mean(axis=1) > 0) == (share > 0.5)])
    draw(body, station(mesh, hull.length_m / 2), 1)
    for share in (1e-4, 0.2, 0.4, 0.6, 0.8):
        draw(side, section(mesh.triangles, Y, share * hull.beam_m / 2)[:, :, ::2])
    for share in np.linspace(0.12, 0.99, 7):
        cut = section(mesh.triangles, Z, share * hull.depth_m)[:, :, :2]
        draw(side, cut[cut[:, :, 1].mean(axis=1) > 0] - below)
    edge = np.unique(mesh.triangles[upward].reshape(-1, 3), axis=0)
    edge = edge[edge[:, 1] > 0]
    side.plot(edge[:, 0], edge[:, 1] - below[1], [0, hull.length_m], [-below[1]] * 2, color="#1d2b36", linewidth=1)
    for axes in (body, side):
        axes.axhline(draft_m, color="#2a7fb8", linewidth=0.8)
        axes.autoscale()
        axes.set(aspect=1)
        axes.axis("off")


def main():
    figure = Figure(figsize=(11, 11), layout="constrained")
    rows = figure.subplots(len(HULLS), 2, width_ratios=[1, 2])
    for (name, (hull, draft_m)), (body, side) in zip(HULLS.items(), rows, strict=True):
        body.set_title(name, family="monospace")
        draw_lines(body, side, hull, draft_m)
    figure.savefig(Path(__file__).parents[1] / "docs" / "images" / "hulls.png", dpi=100)


if __name__ == "__main__":
    main()
