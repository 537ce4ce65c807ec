"""What a skeg or spray rails add to the wetted area of the bare hull."""

from dataclasses import dataclass

from carena.geometry.body import body_of
from carena.geometry.flotation import Immersion, immersion
from carena.geometry.shapes import bare_mesh, drawn_form, hull_mesh
from carena.models.fair_hulls import FairChineHull
from carena.models.hull import Hull


@dataclass(frozen=True)
class AppendageAreas:
    """Over all hulls, less the shell that they cover."""

    skeg_m2: float = 0
    spray_rails_m2: float = 0


def appendage_areas(hull: Hull, under: Immersion) -> AppendageAreas:
    """At the waterline of this immersion."""
    whole, bare = hull_mesh(hull), bare_mesh(hull)
    if whole is bare:
        return AppendageAreas()
    whole_m2, bare_m2 = (
        immersion(body_of(mesh), under.level_m, heel=under.heel, trim=under.trim).wetted_area_m2
        for mesh in (whole, bare)
    )
    added_m2 = max(whole_m2 - bare_m2, 0)
    return (
        AppendageAreas(spray_rails_m2=added_m2)
        if isinstance(drawn_form(hull), FairChineHull)
        else AppendageAreas(added_m2)
    )
