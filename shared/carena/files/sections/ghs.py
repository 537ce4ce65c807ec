"""GHS geometry files: always in feet, with x positive aft and y to starboard."""

import re
from dataclasses import dataclass

import numpy as np
from manifold3d import Error, Manifold, Mesh64

from carena.arrays import Floats
from carena.errors import InputError
from carena.files.sections.outlines import is_symmetric, is_whole, one_side, upward
from carena.files.sections.reading import Reading
from carena.files.unpacking import decoded
from carena.geometry.lofting import mirror, weld
from carena.geometry.skinning import skin_halves, skin_rings
from carena.models.hull_file import HullFileOptions
from carena.repair.solids import mesh_of, union

ON_CENTREPLANE_FT = 1e-3
NEARLY_WHOLE = 0.02  # an effectiveness this close to 1 is an allowance for plating


@dataclass(frozen=True)
class _Component:
    name: str
    side: int  # 1 as the shape is written, -1 mirrored, 0 both
    effectiveness: float
    shift: list[float]
    shape: list[str]


def _numbers(line: str) -> list[float]:
    return [float(part) for part in re.split(r"[,\s]+", line) if part]


def _sections(shape: list[str], reading: Reading) -> list[Floats]:
    lines, sections = iter(shape), []
    for _ in range(int(_numbers(next(lines))[0])):
        x, count = _numbers(next(lines))[:2]
        sections.append(np.array([[-x, *_numbers(next(lines))[:2]] for _ in range(int(count))]))
    if re.fullmatch(r"[\d.,\s]*[1-9][\d.,\s]*", next(lines, "")):
        reading.warn("shell_thickness")
    return sorted((section for section in sections if len(section)), key=lambda section: section[0, 0])


def _comes_round(section: Floats) -> bool:
    """Whether it turns inboard or down again after its top, and so outlines a body of its own."""
    run, rise = section[-1, 1:] - section[-2, 1:]
    return bool(rise <= -0.2 * run and (run < 0 or rise < 0)) or bool((section[0] == section[-1]).all())


def _half(section: Floats) -> Floats:
    if is_whole(section):
        section = one_side(section, ON_CENTREPLANE_FT)
    elif len(section) > 3 and (section[0] == section[-1]).all() and section[[0, -2], 1].max() < ON_CENTREPLANE_FT:
        section = section[:-1]
    section = upward(np.maximum(section, [-np.inf, 0, -np.inf]))
    flat_deck = len(section) > 2 and section[-1, 1] < ON_CENTREPLANE_FT and section[-1, 2] == section[-2, 2]
    return section[:-1] if flat_deck else section


def _bodies(component: _Component, reading: Reading) -> list[Floats]:
    sections = _sections(component.shape, reading)
    if all(section[:, 1].max() <= 0 for section in sections):
        sections, side = [section * [1, -1, 1] for section in sections], -component.side
    else:
        side = component.side
    solid = [section for section in sections if len(section) > 2]
    whole = any(map(is_whole, sections))
    clear = bool(solid) and all(each[:, 1].min() > ON_CENTREPLANE_FT for each in solid)
    if not is_symmetric(sections) if whole else side:
        port = skin_rings(sections)  # the file's y is to starboard, and so this is the shape mirrored
        bodies = [port if side < 0 else mirror(port)]
    elif clear and all(_comes_round(each) or _comes_round(upward(each)) for each in solid):
        port = skin_rings(sections)
        bodies = [port, mirror(port)]
        if any((each[0] != each[-1]).any() for each in solid):
            reading.warn("twin_hulls", component.name)
    else:
        bodies = [skin_halves([_half(each) for each in sections])]
    return [body + np.array(component.shift) * [-1, -1, 1] for body in bodies]


def _united(bodies: list[Floats]) -> Manifold:
    meshes = [weld(body) for body in bodies]
    return union([Manifold(Mesh64(mesh.vertices, mesh.faces.astype(np.uint64))) for mesh in meshes])


def _part(components: list[_Component], reading: Reading) -> list[Floats]:
    for each in components:
        if abs(abs(each.effectiveness) - 1) > NEARLY_WHOLE:
            raise reading.refusal(
                f"the component {each.name} has an effectiveness of {each.effectiveness:g}, and no watertight shape "
                "displaces a share of its volume. Set it to 1, to -1 for a deduction, or to 0 to leave it out."
            )
        if abs(each.effectiveness) != 1:
            reading.warn("effectiveness", each.name)
    added = [body for each in components if each.effectiveness > 0 for body in _bodies(each, reading)]
    if not (deductions := [each for each in components if each.effectiveness < 0]):
        return added
    solid = _united(added) - _united([body for each in deductions for body in _bodies(each, reading)])
    names = ", ".join(each.name for each in deductions)
    if solid.status() != Error.NoError or solid.is_empty():
        raise reading.refusal(f"the deduction {names} could not be cut out of its part. Check its sections.")
    if any(piece.volume() < 0 for piece in solid.decompose()):
        raise reading.refusal(
            f"the deduction {names} lies wholly inside the hull. Open it to the sea, or enter it as a tank."
        )
    reading.note("deducted", len(deductions))
    return [mesh_of(solid).triangles]


def read_ghs(data: bytes, options: HullFileOptions) -> Reading:
    """The displacing parts. Each lists components, and each component places a shape."""
    lines = [line.strip() for line in decoded(data, options.filename, options.encoding).split("\n")]
    text = "\n".join(line for line in lines if line and not line.startswith("\\"))
    if "\n****" not in text:
        raise InputError(f"{options.filename} is truncated: a GHS file ends with ****.")
    reading, pieces = Reading(options, unit="ft"), re.split(r"(?m)^(\*{1,4}|\*[A-Z]+)$", text)
    blocks = [(mark, body.strip().split("\n")) for mark, body in zip(pieces[1::2], pieces[2::2], strict=True)]
    shapes = {lines[0]: lines[1:] for mark, lines in blocks if mark == "*"}
    components: dict[str, _Component] = {}
    bodies = []
    for mark, lines in blocks:
        if mark == "*":
            shapes[lines[0]] = lines[1:]  # a name may be used again
        elif mark == "**":
            side, effectiveness = int(_numbers(lines[1])[0]), _numbers(lines[2])[0]
            components[lines[0]] = _Component(lines[0], side, effectiveness, _numbers(lines[3]), shapes[lines[4]])
        elif mark == "***":
            listed = [components[name] for name in lines[6 : 6 + int(lines[5])]] if lines[2] == "1" else []
            effective = [each for each in listed if each.effectiveness]  # class 1 displaces; 4 is a tank, 10 a sail
            if len(effective) < max(len(listed), 1):
                reading.note("other_parts")
            bodies += _part(effective, reading)
    if not bodies:
        raise reading.refusal("the file holds no displacing part.")
    reading.triangles = np.concatenate(bodies)
    y = reading.triangles[:, :, 1]
    reading.half = bool(options.half) and y.min() * y.max() >= 0
    if (
        len(bodies) > 1
        and (whole := _united(bodies)).status() == Error.NoError
        and len(whole.decompose()) < len(bodies)
    ):
        reading.triangles = mesh_of(whole).triangles  # sides that meet on the centreplane leave no wall there
    reading.warn_of_unused_spacings()
    return reading
