"""Why a search ended where it did: the limits that bind, those that conflict, and the runners-up."""

import math
from collections.abc import Iterator, Sequence

from carena.models.hull import Catamaran
from carena.models.search import Binding, Candidate, Conflict
from carena_gateway.changes import design_differences
from carena_gateway.search.descent import Descent
from carena_gateway.search.trials import Tier, Trial

EASIER, REACH, NEAR = 0.1, 0.1, 0.002
LEAST_SAVING, MOST_LISTED, RUNNERS_UP = 0.0005, 6, 3
OTHER_SIZES = (math.inf, 0.05, 0.01)  # shares of length, beam or depth that make another boat, tried in turn


def binding_limits(search: Descent, damaged: Descent) -> list[Binding]:
    """Each limit is eased on the planes round the answer. One that is just missed is taken as just met."""
    if damaged is not search and len(damaged.path) > 1:  # what the best intact design failed, and what that cost
        first, last = damaged.path[0], damaged.best
        saving = round(max(-math.expm1(first.score - last.score), 0), 4)
        return [
            Binding(check=last.margins.get(c.code, first.margins[c.code]).check, saving_share=saving)
            for c in first.failures
        ]
    model, best, space = search.model(), search.best, search.space
    level = {key: max(0.005 - best.margins[key].value, 0) for key in model.keys}
    now, found = model.step(space.low, space.high, REACH, level), []
    for code in dict.fromkeys(key.rstrip("+") for key, price in now.prices.items() if price > 0):
        keys = [key for key in (code, f"{code}+") if key in level]
        if min(best.margins[key].value for key in keys) > EASIER:  # the planes would go there, but the answer is clear
            continue
        eased = level | {key: level[key] + EASIER for key in keys}
        if (saving := -math.expm1(now.gain - model.step(space.low, space.high, REACH, eased).gain)) > LEAST_SAVING:
            found.append(Binding(check=best.margins[code].check, saving_share=round(saving, 4)))
    return sorted(found, key=lambda each: -each.saving_share)[:MOST_LISTED]


def conflicts(search: Descent) -> list[Conflict]:
    best, space = search.best, search.space
    if best.passes:
        return []
    prices = search.model().step(space.low, space.high, REACH).prices
    held = [best.margins[key] for key, price in sorted(prices.items(), key=lambda each: -each[1]) if price > 0]
    limits = {each.check.code: each.check for each in held if each.tier != Tier.ADVICE or each.check.status == "pass"}
    return [
        Conflict(check=check, against=[each for code, each in limits.items() if code != check.code][:MOST_LISTED])
        for check in reversed(best.failures)
    ]


def _candidate(trial: Trial, answer: Trial) -> Candidate:
    design, p = trial.design, trial.particulars
    assert design and p and answer.design
    one = design.hull.demihull if isinstance(design.hull, Catamaran) else design.hull
    changes = design_differences(answer.design, design)
    return Candidate(
        hull_type="monohull" if one is design.hull else "catamaran",
        form=one.kind,
        material=design.structure.material,
        drive=design.propulsion.drive,
        shafts=design.propulsion.shafts,
        **p.model_dump(include={"length_m", "beam_m", "depth_m", "displacement_t", "installed_power_kw"}),
        build_cost=trial.costs[0],
        objective=trial.figures["objective"],
        departures=[each.check for each in trial.margins.values() if each.tier == Tier.ADVICE and each.value < -NEAR],
        damage_checked="damage" not in trial.choices and design.stability.damage is not None,
        changes={path: value for path, value in changes.items() if path != "stability.damage"},
    )


def runners_up(answer: Trial, trials: Sequence[Trial]) -> Iterator[Candidate]:
    """The best of each other kind of boat, and then of other sizes."""

    def kind(each: Candidate) -> tuple[object, ...]:
        return each.hull_type, each.form, each.material, each.drive, each.shafts

    def size_apart(a: Candidate, b: Candidate) -> float:
        return max(abs(math.log(getattr(a, name) / getattr(b, name))) for name in ("length_m", "beam_m", "depth_m"))

    ranked = sorted((each for each in trials if each.passes), key=lambda each: each.merit)
    candidates, taken = [_candidate(each, answer) for each in ranked], [_candidate(answer, answer)]
    for least in OTHER_SIZES:
        for each in candidates:
            is_new = all(kind(each) != kind(other) or size_apart(each, other) > least for other in taken)
            if is_new and len(taken) <= RUNNERS_UP:
                taken.append(each)
    return iter(sorted(taken[1:], key=lambda each: each.objective))
