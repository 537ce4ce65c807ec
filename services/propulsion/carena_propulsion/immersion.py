"""An existing boat with more mass aboard, as the resistance methods are to see it."""

from pydantic import ValidationError

from carena.errors import CalculationError
from carena.geometry.body import body_of
from carena.geometry.flotation import float_at
from carena.geometry.shapes import hull_mesh
from carena.models.propulsion.repowering import Deeper, RefitRequest
from carena.models.resistance.curve import HullParticulars, Measured, MeasuredPoint, Underway

USUAL_WATERPLANE = 0.8


def displacement_kg(r: RefitRequest) -> float:
    return r.water.rho * r.particulars.volume_m3 * (2 if r.particulars.centreline_spacing_m else 1)


def spare_buoyancy_kg(r: RefitRequest) -> float | None:
    """Until the whole hull is under water. Particulars alone do not say."""
    if r.afloat is None or r.afloat.hull is None:
        return None
    return r.water.rho * hull_mesh(r.afloat.hull).volume_m3 - displacement_kg(r)


def _wall_sided(hull: HullParticulars, share: float, sinkage_m: float) -> HullParticulars:
    """The figures that were left out are still left to the estimate."""
    draft_m, midship = hull.draft_m + sinkage_m, hull.midship_coefficient
    deeper = {
        "draft_m": draft_m,
        "volume_m3": hull.volume_m3 * (1 + share),
        "draft_fore_m": hull.draft_fore_m and hull.draft_fore_m + sinkage_m,
        "midship_coefficient": midship and (midship * hull.draft_m + sinkage_m) / draft_m,
        "wetted_area_m2": hull.wetted_area_m2 and hull.wetted_area_m2 + 2 * hull.length_m * sinkage_m,
        "transom_area_m2": hull.transom_area_m2 * draft_m / hull.draft_m,
    }
    try:
        return HullParticulars.model_validate(hull.model_dump(exclude_unset=True) | deeper)
    except ValidationError:
        raise CalculationError(
            f"The added mass would sink this hull by {sinkage_m:.3g} m. Check its particulars."
        ) from None


def _scaled(test: Measured, share: float) -> Measured:
    """By the Admiralty coefficient, as a measured curve knows no other displacement."""
    points = [MeasuredPoint(speed_kn=p.speed_kn, total_n=p.total_n * (1 + share) ** (2 / 3)) for p in test.points]
    return test.model_copy(update={"points": points})


def sink_by(r: RefitRequest, added_kg: float) -> Deeper:
    """At the present trim."""
    form, share = r.particulars, added_kg / displacement_kg(r)
    waterplane_m2 = (form.waterplane_coefficient or USUAL_WATERPLANE) * form.length_m * form.beam_m
    sinkage_m, now = share * form.volume_m3 / waterplane_m2, r.afloat or Underway(particulars=form, water=r.water)
    if now.load:
        load = now.load.model_copy(update={"mass_t": now.load.mass_t + added_kg / 1000})
        afloat = now.model_copy(update={"load": load})
    elif now.hull:
        level_m = float_at(body_of(hull_mesh(now.hull)), (displacement_kg(r) + added_kg) / r.water.rho).level_m
        afloat, sinkage_m = now.model_copy(update={"draft_m": level_m}), level_m - (now.draft_m or 0)
    else:
        afloat = now.model_copy(update={"particulars": _wall_sided(now.particulars or form, share, sinkage_m)})
    return Deeper(sinkage_m=sinkage_m, afloat=afloat, measured=r.measured and _scaled(r.measured, share))
