"""What the reader did to a file, and what it doubts."""

from dataclasses import dataclass, field

import numpy as np

from carena.arrays import Floats
from carena.models.findings import Caution
from carena.models.hull_file import Repair

MESSAGES = {
    "dropped_faces": "Duplicate and degenerate faces were dropped.",
    "welded": "Seams and cracks were welded.",
    "mirrored": "The hull was one side only, and was mirrored.",
    "closed_keel": "The half hull stopped at the keel's side, and was closed to the centreplane.",
    "oriented": "Faces were turned outward.",
    "dropped_inner": "Inner surfaces and sheets with no thickness were dropped.",
    "dropped_fittings": "Frames, rails and other small bodies were left out of the hull.",
    "dropped_superstructure": "The superstructure was left out, as asked.",
    "united": "Overlapping bodies were united, so that they count once.",
    "closed_deck": "The open deck was closed straight across, and is assumed watertight.",
    "closed_transom": "An open end was closed straight across, and is assumed watertight.",
    "closed_port": "Openings high in the side were closed.",
    "closed_gap": "Narrow gaps and small holes were filled.",
    "closed_well": "An open boat or a cockpit counts as dry until the water reaches its gunwale or coaming.",
}
DOUBTS = {
    "lower_deck": (
        "A deck below the top of the sides was taken as an inner deck, so the hull is closed above it.",
        "If that is the weather deck, give its height as `deck_m`.",
    ),
    "high_bulwark": (
        "High sides above a deck were taken as bulwarks, which give no buoyancy.",
        "If this is an open boat with a raised sole, set `open_boat`.",
    ),
    "raised_deck": (
        "A raised part as wide as the hull was taken as watertight hull.",
        "If it is a cabin, give the height of the deck under it as `deck_m`.",
    ),
    "side_opening": (
        "An opening high in the side was closed, and is assumed watertight.",
        "If water can come in there, list it among the openings.",
    ),
    "reading": (
        "The repaired hull and the file's surfaces enclose different waterplanes.",
        "Export the repaired hull and look at that place. Close it in CAD, or set `deck_m` or `open_boat`.",
    ),
}


@dataclass
class Log:
    repairs: list[Repair] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)

    def note(self, code: str, count: int | np.integer = 1, at: Floats | None = None) -> None:
        if count > 0 and code not in [repair.code for repair in self.repairs]:
            position = None if at is None else tuple(at.tolist())
            self.repairs.append(Repair(code=code, message=MESSAGES[code], count=int(count), position_m=position))

    def doubt(self, code: str, place: str | None = None, percent: float | None = None) -> None:
        if f"hull.{code}" not in [warning.code for warning in self.warnings]:
            (message, remedy), unit = DOUBTS[code], "" if percent is None else "%"
            self.warnings.append(
                Caution(code=f"hull.{code}", message=message, remedy=remedy, subject=place, value=percent, unit=unit)
            )
