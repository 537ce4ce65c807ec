"""Runs of kind `repowering`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from carena.checks import machinery as asks
from carena.errors import CalculationError
from carena.models.economics.appraisal import AppraisalRequest
from carena.models.findings import Check, failed
from carena.models.propulsion.machinery import Boat, MatchRequest, MatchResult
from carena.models.propulsion.repowering import (
    REFITTING,
    Deeper,
    Operating,
    Plant,
    PlantCosts,
    RefitRequest,
    RefitResult,
)
from carena.models.repowering_run import Option, OptionResult, Repowering, RepoweringOutcome
from carena.models.resistance.curve import CurveResult, MeasuredPoint, RunUpRequest, Underway
from carena.operations import economics, propulsion, resistance
from carena.operations.operation import Call
from carena.validation import parse
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude

MOST_TURNS = 30
SETTLED_DRAFT_CHANGE = 0.001
NOT_CARRIED = "With this mass aboard the boat is aground, or needs ever heavier machinery."


@dataclass(frozen=True)
class Trial:
    """An option, matched to the boat at one draft."""

    option: Option
    curve: CurveResult
    match: MatchResult
    sinkage_m: float = 0
    failures: tuple[Check, ...] = ()

    @property
    def plant(self) -> Plant:
        return Plant(
            **self.option.part(PlantCosts),
            mass_kg=self.match.mass_kg,
            kwh_per_day=sum(spell.hours * spell.brake_power_kw for spell in self.match.profile),
            fuel_l_per_day=sum(spell.fuel_l for spell in self.match.profile),
            electricity_kwh_per_day=self.match.electricity_kwh,
        )


async def _try(
    document: Repowering, options: Sequence[Option], call: Call, deeper: Deeper | None = None, power_kw: float = 0
) -> list[Trial]:
    """On one curve, which passes through every day's speeds and goes on until it takes all the power installed."""
    days = (spell for option in options for spell in option.day if not (spell.resistance_n or spell.brake_power_kw))
    request = document.part(Underway) | dict(document.resistance)
    request |= dict(deeper.afloat) | {"measured": deeper.measured} if deeper else {}
    request["speeds_kn"] = sorted({document.speed_kn, *(spell.speed_kn for spell in days if spell.speed_kn)})
    curve = await call(resistance.RUN_UP, parse(RunUpRequest, request | {"effective_power_kw": power_kw or None}))
    duty = {
        "water": document.water,
        "boat": Boat.of(curve.particulars),
        "resistance": [MeasuredPoint(speed_kn=point.speed_kn, total_n=point.total_n) for point in curve.points],
        "service_speed_kn": document.speed_kn,
    }
    trials = []
    for option in options:
        match = await call(
            propulsion.MATCH, parse(MatchRequest, dict(option.machinery) | duty | {"profile": option.day})
        )
        trials.append(Trial(option, curve, match, deeper.sinkage_m if deeper else 0))
    installed_kw = max(trial.match.installed_power_kw for trial in trials)
    return trials if installed_kw <= power_kw else await _try(document, options, call, deeper, installed_kw)


async def _compare(document: Repowering, trials: Sequence[Trial], call: Call) -> RefitResult:
    request = RefitRequest(
        **document.part(Operating),
        currency=document.currency,
        plants=[trial.plant for trial in trials],
        particulars=trials[0].curve.particulars,
        water=document.water,
        afloat=Underway(**document.part(Underway)),
        measured=document.resistance.measured,
    )
    return await call(propulsion.REFIT, request)


async def _settle(document: Repowering, present: Trial, trial: Trial, call: Call) -> Trial:
    """Runs a heavier option deeper until the boat floats at least as deep as its mass asks."""
    for _ in range(MOST_TURNS):
        deeper = (await _compare(document, [present, trial], call)).deeper[1]
        if not deeper or deeper.sinkage_m - trial.sinkage_m < SETTLED_DRAFT_CHANGE * trial.curve.particulars.draft_m:
            return trial
        try:
            (trial,) = await _try(document, [trial.option], call, deeper, trial.match.installed_power_kw)
        except CalculationError:
            break
    return replace(trial, failures=(failed(asks.ADDED_MASS, NOT_CARRIED, clause=REFITTING, case="under way"),))


def _named_apart(options: Sequence[Option]) -> list[Option]:
    """Checks and warnings go by an option's name."""
    counts = Counter(option.name for option in options)
    return [
        option.model_copy(update={"name": f"{option.name[:190]} ({number})"}) if counts[option.name] > 1 else option
        for number, option in enumerate(options, 1)
    ]


async def run_repowering(document: Repowering, call: Call, progress: Progress) -> RepoweringOutcome:
    await progress(f"Machinery: {document.options[0].name}")
    present, *others = await _try(document, _named_apart(document.options), call)
    trials = [present]
    for trial in others:
        await progress(f"Machinery: {trial.option.name}")
        trials.append(await _settle(document, present, trial, call))
    refits = await _compare(document, trials, call)
    options, checks, warnings = list[OptionResult](), list[Check](), list(present.curve.warnings)
    doubted = {each.code for each in warnings}
    for stated, trial, refit in zip(document.options, trials, refits.plants, strict=True):
        name, match = trial.option.name, trial.match
        line = match.shaft_line and await call(
            propulsion.DRIVE_TRAIN, match.shaft_line.model_copy(update=dict(stated.drive_train))
        )
        appraisal = None
        if options and refit.cash_flows:
            flows = AppraisalRequest(cash_flows=refit.cash_flows, discount_rate=document.discount_rate)
            appraisal = await call(economics.APPRAISE, flows)
        options.append(
            OptionResult(
                **dict(refit),
                name=stated.name,
                sinkage_m=trial.sinkage_m,
                machinery=match,
                drive_train=line,
                appraisal=appraisal,
            )
        )
        checks += [check.within(name) for check in (*match.checks, *(line.checks if line else []), *trial.failures)]
        own = [*(each for each in trial.curve.warnings if each.code not in doubted), *match.warnings]
        warnings += [each.model_copy(update={"subject": ", ".join(filter(None, [name, each.subject]))}) for each in own]
    return RepoweringOutcome(
        name=document.name,
        **conclude(document, [*checks, *refits.checks], [*warnings, *refits.warnings]),
        currency=document.currency,
        resistance=present.curve,
        options=options,
    )
