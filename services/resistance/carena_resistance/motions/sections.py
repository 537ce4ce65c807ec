"""The heave potential of symmetric sections in deep water, by boundary elements.

A point is the complex number y + iz. The time factor is e^(iωt), and normals point into the water.
"""

import cmath
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from carena.arrays import Floats, compiled

Complexes = NDArray[np.complex128]
# Of the half beam. Asking that there be no flow at these points of the waterline removes the irregular frequencies.
INNER_POINTS = np.array([0, 0.58, 0.66])
SERIES_TO = 14
_RATIOS = np.array([n / (n + 1) ** 2 for n in range(80)])


@compiled
def wave_terms(offsets: Complexes, logarithms: Complexes, k: float) -> tuple[Complexes, Complexes]:
    """F(Z) = −e^Z·Ei(−Z), and e^Z, at Z = k·offsets. `logarithms` are those of −offsets."""
    f, rising, shift = np.empty_like(offsets), np.empty_like(offsets), np.euler_gamma + np.log(k)
    for i in range(len(offsets)):
        z = k * offsets[i]
        rising[i], size = cmath.exp(z), np.sqrt(z.real**2 + z.imag**2)
        total = 1.0 + 0j
        if size < SERIES_TO:
            for n in range(int(7 + 2.9 * size), 0, -1):
                total = 1 - z * _RATIOS[n] * total
            f[i] = -rising[i] * (shift + logarithms[i] - z * total)
        else:
            for n in range(10, 0, -1):
                total = 1 - n * total * z.conjugate() / size**2
            f[i] = total / z + 1j * np.pi * np.sign(z.imag) * rising[i]
    return f, rising


@dataclass(frozen=True, eq=False)
class Sections:
    """The port half of each, in straight panels from the keel to the waterline."""

    nodes: Complexes  # (sections, panels + 1)

    @cached_property
    def centres(self) -> Complexes:
        return (self.nodes[:, 1:] + self.nodes[:, :-1]) / 2

    @cached_property
    def normals_m(self) -> Complexes:
        """Each panel's normal times its length."""
        return -1j * np.diff(self.nodes)

    @cached_property
    def _geometry(self) -> tuple[Complexes, Complexes, Complexes, Floats, Floats]:
        """What is the same at every frequency; by section, field point, and node or panel of both halves."""
        count = self.centres.shape[1]
        nodes = np.hstack([-self.nodes[:, :0:-1].conj(), self.nodes])[:, None]
        points = np.hstack([self.centres, self.nodes[:, -1:].real * INNER_POINTS])[:, :, None]
        lengths = np.abs(chords := np.diff(nodes))
        tangents = chords / lengths
        u1, u2 = (nodes[..., :-1] - points) / tangents, (nodes[..., 1:] - points) / tangents
        theta = np.angle(u2 / u1)
        theta[:, np.arange(count), count + np.arange(count)] = 0
        offsets = points.imag + nodes.imag - 1e-13 + 1j * (points.real - nodes.real)
        logarithms, over_e = np.log(np.abs(offsets)) + 1j * np.angle(-offsets), 1 / (tangents.imag - 1j * tangents.real)
        direct = u2.real * np.log(np.abs(u2)) - u1.real * np.log(np.abs(u1)) - lengths - u1.imag * theta
        sources = direct - (np.diff(offsets * logarithms - offsets) * over_e).real
        return offsets, logarithms, np.asarray(over_e, complex), sources, theta - np.diff(logarithms).imag

    def potential(self, k: float) -> Complexes:
        """On each panel, for a unit heave velocity at the wavenumber ω²/g."""
        offsets, logarithms, over_e, sources, dipoles = self._geometry
        count = self.centres.shape[1]
        f, rising = (
            np.diff(each.reshape(offsets.shape)) for each in wave_terms(offsets.ravel(), logarithms.ravel(), k)
        )
        sources = sources - 2 / k * ((f + np.diff(logarithms)) * over_e).real + 2j * np.pi / k * (rising * over_e).real
        dipoles = dipoles - 2 * f.imag + 2j * np.pi * rising.imag
        s, d = (each[..., count:] + each[..., count - 1 :: -1] for each in (sources, dipoles))
        d[:, np.arange(count), np.arange(count)] += np.pi
        driven, adjoint = s @ (self.normals_m.imag / np.abs(self.normals_m))[..., None], d.conj().transpose(0, 2, 1)
        return np.asarray(np.linalg.solve(adjoint @ d, adjoint @ driven)[..., 0])

    def coefficients(self, potential: Complexes, rho: float) -> Complexes:
        """a − i·b/ω for each metre of length, of both halves."""
        return np.asarray(-2 * rho * (potential * self.normals_m.imag).sum(axis=-1))
