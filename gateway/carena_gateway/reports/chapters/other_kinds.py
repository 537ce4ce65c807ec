"""The booklets of turnovers, hull forms, repowerings and studies."""

from carena.models.hull_forms_run import HullFormsOutcome
from carena.models.repowering_run import Repowering, RepoweringOutcome
from carena.models.stability.turnover import TurnoverResult
from carena.models.study import StudyOutcome
from carena.models.turnover_run import TurnoverOutcome
from carena_gateway.reports.booklet import Booklet, Column
from carena_gateway.reports.chapters import recurring_blocks
from carena_gateway.reports.figures import powering, stability, totals
from carena_gateway.reports.words import sentence

MOST_VARIANTS_PRINTED = 200


def _named(label: str) -> Column:
    return Column("name", label=label, verbatim=True)


def turnover_summary(book: Booklet, run: TurnoverOutcome) -> None:
    book.table(
        "Cases",
        [dict(case) | _best_lug(case) for case in run.cases],
        _named("case"),
        "turns_over",
        "max_force_t",
        Column("max_force_deg", label="at_turn_deg"),
        "release_deg",
        "snatch_deg",
        "fall_deg",
        "best_lug_m",
        "its_force_t",
    )


def _best_lug(case: TurnoverResult) -> dict[str, float]:
    best = case.best_lug
    return {"best_lug_m": best.z_m, "its_force_t": best.max_force_t} if best else {}


def turnover(book: Booklet, run: TurnoverOutcome) -> None:
    book.chapter("Turnover")
    for case in run.cases:
        book.figure("Crane force", stability.crane_force, case, height_cm=10 if case.outline_m else 6, of=case.name)
        points = [point for point in case.points if point.turn_deg % 10 == 0]
        book.table(
            "Forces",
            points,
            "turn_deg",
            "force_t",
            *(["shares_t"] * (len(case.lift_points) > 1)),
            Column("floating.mass_t", label="mass_afloat_t"),
            "floating.tcg_m",
            "floating.vcg_m",
            of=case.name,
        )
        book.table(
            "Lugs tried",
            [dict(each) | {"best": each == case.best_lug or None} for each in case.lugs],
            Column("z_m", label="height_m"),
            "turns_over",
            "max_force_t",
            "fall_deg",
            "best",
            of=case.name,
        )
        book.facts("Scale model", case.model, "scale", "mass_kg", Column("max_force_n", unit="N"), of=case.name)


def hull_forms_summary(book: Booklet, run: HullFormsOutcome) -> None:
    middle = len(run.cases[0].curves[0].points) // 2
    for index, curve in enumerate(run.cases[0].curves):
        rows = [
            dict(case)
            | {"resistance_n": case.curves[index].points[middle].total_n, "saving": case.savings[index][middle]}
            for case in sorted(run.cases, key=lambda case: case.basis)
        ]
        speed = f"{book.words.plain(curve.points[middle].speed_kn)} {book.words.name('kn')}"
        at = f"{book.words.name(curve.method)}, {speed}"
        book.table(
            "Forms",
            rows,
            _named("form"),
            "basis",
            "hydrostatics.draft_m",
            "hydrostatics.displacement_t",
            "resistance_n",
            Column("saving", unit="%"),
            of=at,
        )


def hull_forms(book: Booklet, run: HullFormsOutcome) -> None:
    book.chapter("Hull forms")
    for name, rows in run.hydrostatics.items():
        recurring_blocks.hydrostatics_table(book, rows, name)
    book.chapter("Resistance and wash")
    for index, curve in enumerate(run.cases[0].curves):
        method = book.words.name(curve.method)
        book.figure("Resistance", powering.hull_forms, run.cases, index, height_cm=6.5, of=method)
        header = [sentence(book.words(each)) for each in ("form", "basis")] + [
            f"{book.words.plain(p.speed_kn)} {book.words.name('kn')} (kN)" for p in curve.points
        ]
        cells = [
            [
                book.cell(case.name, verbatim=True),
                book.cell(case.basis),
                *(book.cell(p.total_n / 1000, 2 if p.total_n > 500 else 4) for p in case.curves[index].points),
            ]
            for case in sorted(run.cases, key=lambda case: case.basis)
        ]
        book.grid("Resistance", header, cells, of=method)
    waves = [(case, case.wash) for case in run.cases if case.wash]
    book.table(
        "Wash",
        [dict(case) | dict(cut) for case, wash in waves for cut in wash.cuts],
        _named("form"),
        "basis",
        "distance_m",
        "height_m",
        "period_s",
        "energy_j_per_m",
    )
    if cuts := {case.name: wash.cuts[0] for case, wash in waves if wash.cuts and case.basis == "equal draft"}:
        book.figure("Wave cuts at equal draft", powering.wave_cuts, cuts, height_cm=6)
    for case, wash in waves:
        if wash.pattern:
            book.figure("Wave pattern", powering.wave_pattern, wash.pattern, height_cm=7.5, of=case.name)


def repowering_summary(book: Booklet, run: RepoweringOutcome) -> None:
    money = [Column(path, unit=run.currency, money=True) for path in ("cost_per_year", "appraisal.npv")]
    book.table(
        "Options",
        run.options,
        _named("option"),
        "machinery.top_speed_kn",
        "mass_change_kg",
        *money,
        "appraisal.irr",
        "appraisal.discounted_payback_years",
    )


def repowering(book: Booklet, run: RepoweringOutcome, document: Repowering) -> None:
    book.chapter("Resistance and propulsion")
    book.figure("Resistance", powering.resistance, run.resistance.points, document.speed_kn, [], height_cm=7)
    recurring_blocks.resistance_table(book, run.resistance.points)
    for option in run.options:
        recurring_blocks.machinery(book, option.machinery, option.drive_train, option.name)
        book.table(
            "A day's running",
            option.machinery.profile,
            Column("hours", label="time_h"),
            "brake_power_kw",
            of=option.name,
        )
        book.facts(
            "Refit",
            option,
            Column("fuel_l_per_year", label="fuel_a_year_l"),
            "mass_change_kg",
            "trim_change_deg",
            "ballast_kg",
            "needs_stability_check",
            of=option.name,
        )
        if option.appraisal:
            book.figure(
                "Cash flow",
                totals.cash_flow,
                option.cash_flows,
                option.appraisal.discount_rate,
                run.currency,
                height_cm=6,
                of=option.name,
            )
    book.table(
        "Maintenance",
        next((each.drive_train.maintenance for each in run.options if each.drive_train), []),
        "every_h",
        "task",
    )


def _variants(book: Booklet, title: str, study: StudyOutcome, numbers: set[int], most: int) -> None:
    words, rows = book.words, [row for row in study.variants if row.number in numbers][:most]
    rows += [study.base] if study.base and rows else []
    named = any(row.name for row in rows)
    paths = [] if named else list(dict.fromkeys(path for row in rows for path in row.changes))
    outputs = list(dict.fromkeys(path for row in rows for path in row.outputs))
    header = ["#", *[words("variant")] * named, *(totals.output_name(words, study, path) for path in paths)]
    header += [
        *(totals.output_name(words, study, each.output, each.per) for each in study.objectives),
        *(totals.output_name(words, study, path) for path in outputs),
    ]
    cells = [
        [
            book.cell("base" if row is study.base else row.number),
            *[
                book.cell(
                    ", ".join([row.name or "", *(f"{row.changes[p]}" for p in study.varied if p in row.changes)]),
                    verbatim=True,
                )
            ]
            * named,
            *(book.cell(row.changes.get(path), verbatim=True) for path in paths),
            *(book.cell(row.objectives[i] if row.objectives else None) for i in range(len(study.objectives))),
            *(
                book.cell(round(value) if value is not None and path.endswith("tonnage") else value)
                for path in outputs
                for value in [row.outputs.get(path)]
            ),
            book.cell(row.error or words.criteria(row.failed_codes, row.failed_checks) or "pass")._replace(
                tone="pass" if row.status == "pass" else "fail"
            ),
        ]
        for row in rows
    ]
    if cells:
        book.grid(title, [*map(sentence, header), sentence(words("verdict"))], cells)


def study_summary(book: Booklet, study: StudyOutcome) -> None:
    counts = {status: sum(row.status == status for row in study.variants) for status in ("pass", "fail", "error")}
    book.say(book.words("Variants: %(pass)s pass, %(fail)s fail a check, %(error)s could not be designed.") % counts)
    if counts["error"] < len(study.variants):
        book.figure("Pareto front", totals.pareto_front, study, height_cm=8)
    _variants(book, "Designs on the front", study, set(study.pareto_front), MOST_VARIANTS_PRINTED)


def study(book: Booklet, outcome: StudyOutcome, *, whole: bool) -> None:
    book.chapter("Variants")
    book.note("Each variant is a full design run. Its own report gives its checks and methods.")
    most = len(outcome.variants) if whole else MOST_VARIANTS_PRINTED
    _variants(book, "All variants, ranked", outcome, {row.number for row in outcome.variants}, most)
    if most < len(outcome.variants):
        book.note("The table is cut short here. The XLSX report has every variant.")
