"""A design's figures, and the reasons of a search or a fix, in lines for a terminal."""

from collections.abc import Iterator

from carena.models.findings import Check
from carena.models.outcome import DesignOutcome
from carena_gateway.reports.words import Words


def figure(words: Words, value: float | None) -> str:
    if value is None:
        return ""
    return words.number(value, 0) if abs(value) >= 1000 else f"{value:z.3g}".replace(".", words.number(0.0, 1)[1])


def design_rows(run: DesignOutcome, words: Words) -> Iterator[tuple[str, str]]:
    p, costs, plant = run.particulars, run.economics, run.propulsion

    def row(name: str, text: str, *values: float | str, places: int = 2) -> tuple[str, str]:
        said = (words.number(each, places).replace("−", "-") if isinstance(each, float) else each for each in values)
        return words(name), words(text) % tuple(said)

    yield row("spiral", "converged in %d turns", run.iterations)
    if service := run.service:
        kind, area = (
            words(getattr(service, name).replace("_", " "))
            + f" ({words('inferred')})" * (getattr(service, f"{name}_origin") != "stated")
            for name in ("vessel_type", "service_area")
        )
        yield row("vessel", "%s, %s, waves of %s m", kind, area, words.plain(service.wave_height_m))
        if service.tows and plant.bollard_pull_n:
            yield words("bollard pull"), words.quantity("pull_n", plant.bollard_pull_n)
    yield row("hull", "%s × %s × %s m, gross tonnage %d", p.length_m, p.beam_m, p.depth_m, p.gross_tonnage)
    yield row("mass", "%s t with %d passengers, %s t light", p.displacement_t, p.passengers, p.lightship_t)
    if (light := p.lightship_range_t) and (power := p.installed_power_range_kw):
        yield row("ranges", "%s to %s t light, %d to %d kW installed", *light, *map(round, power), places=1)
    afloat = {"draft": p.draft_m if p.draft_above_keel_m is None else p.draft_above_keel_m, "trim": p.trim_deg}
    afloat |= {"list": p.list_deg} if p.list_deg and abs(p.list_deg) >= 0.005 else {}
    afloat |= ({} if p.kg_m is None else {"KG": p.kg_m}) | {"GM": p.gm_m}
    said = {
        name: words.number(each, 2).replace("−", "-") + ("°" if name in ("trim", "list") else " m")
        for name, each in afloat.items()
    }
    if "list" in said:
        said["list"] += f" (TCG {words.number(p.tcg_m or 0.0, 3).replace('−', '-')} m)"
    yield words("afloat"), ", ".join(f"{words(name)} {text}" for name, text in said.items())
    yield row(
        "service",
        "%s kn, %s kN, %d kW",
        p.service_speed_kn,
        words.number(p.resistance_n / 1000, 1),
        round(p.service_power_kw),
    )
    yield row("engines", "%s, %d kW in all", words.name(p.engine_name), round(p.installed_power_kw))
    if (year := run.motions) and year.operability is not None and year.seat_acceleration_g is not None:
        yield row(
            "motions",
            "%s g rms in the mean, within the limits for %d %% of the year",
            year.seat_acceleration_g,
            round(100 * year.operability),
        )
    spread = row("cost", " (%s to %s)", *costs.build_cost_range, places=0)[1] if costs.build_cost_range else ""
    yield row(
        "cost",
        "%s %s to build%s, %s a year",
        costs.build_cost,
        costs.currency,
        spread,
        costs.annual_equivalent_cost,
        places=0,
    )
    if costs.break_even_fare is not None and (run.service is None or run.service.is_ferry):
        yield row("fare", "%s %s to break even", costs.break_even_fare, costs.currency)


def _against(check: Check, words: Words) -> str:
    limit = f"{words('required')} {check.comparison} {figure(words, check.required)} {check.unit}".strip()
    return words.check(check)[0] + f" ({figure(words, check.actual)}; {limit})" * bool(check.comparison)


def _value(value: object, words: Words) -> str:
    value = value.get("name", value) if isinstance(value, dict) else value
    return words("estimated") if value is None else words.plain(value) if isinstance(value, float) else str(value)[:70]


def reasons(run: DesignOutcome, words: Words) -> Iterator[str]:
    currency = run.economics.currency
    for bound in run.search.binding if run.search else ():
        yield words("binds: %s; easing it would save %s %%") % (
            _against(bound.check, words),
            words.number(100 * bound.saving_share, 1),
        )
    for each in run.search.runners_up if run.search else ():
        made = ", ".join(
            words.name(name).replace("_", " ") for name in (each.hull_type, each.form, each.material, each.drive)
        )
        size = f"{words.number(each.length_m, 1)} × {words.number(each.beam_m, 1)} m"
        over = 100 * (each.objective / run.search.value - 1) if run.search and run.search.value else 0.0
        line = words("runner-up: %s, %s; %s %% on the objective") % (
            made,
            size,
            "+" * (over >= 0) + words.number(over, 1),
        )
        missed = words.check_names(each.departures)
        yield f"{line}; {words('falls short in')}: {missed}" if missed else line
    for change in run.changes:
        after = _value(change.estimate if change.after is None else change.after, words)
        line = words("changed %s from %s to %s") % (change.path, _value(change.before, words), after)
        if change.build_cost is not None and change.annual_cost is not None:
            sums = ("+" * (each >= 0) + words.number(each, 0) for each in (change.build_cost, change.annual_cost))
            line += words("; %s %s to build, %s a year") % (next(sums), currency, next(sums))
        yield line
    for conflict in run.conflicts:
        check, others = conflict.check, ", ".join(_against(each, words) for each in conflict.against)
        missed = (
            f"{figure(words, check.actual)} / {figure(words, check.required)} {check.unit}"
            if check.comparison
            else words.name(check.note or "")
        )
        yield words("cannot be met: %s, at best %s") % (words.check(check)[0], missed) + (
            words("; held back by %s") % others
        ) * bool(others)
