"""Runs of kind `repowering`."""

from carena.models.economics.appraisal import AppraisalRequest
from carena.models.propulsion.machinery import Boat, MatchRequest
from carena.models.propulsion.repowering import Operating, Plant, PlantCosts, RefitRequest
from carena.models.repowering_run import OptionResult, Repowering, RepoweringOutcome
from carena.models.resistance.curve import CurveRequest, MeasuredPoint, Underway
from carena.operations import economics, propulsion, resistance
from carena.operations.operation import Call
from carena.validation import parse
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude

SPEED_SHARES = [step / 10 for step in range(2, 25)]


async def run_repowering(document: Repowering, call: Call, progress: Progress) -> RepoweringOutcome:
    afloat = document.part(Underway)
    speeds_kn = [document.speed_kn * share for share in SPEED_SHARES if document.speed_kn * share <= 100]
    curve = await call(
        resistance.CURVE, parse(CurveRequest, afloat | dict(document.resistance) | {"speeds_kn": speeds_kn})
    )
    points = [MeasuredPoint(speed_kn=point.speed_kn, total_n=point.total_n) for point in curve.points]
    boat = Boat.of(curve.particulars)
    matches, plants = [], []
    for option in document.options:
        await progress(f"Machinery: {option.name}")
        duty = {"water": document.water, "boat": boat, "resistance": points, "service_speed_kn": document.speed_kn}
        matches.append(
            match := await call(
                propulsion.MATCH, parse(MatchRequest, dict(option.machinery) | duty | {"profile": option.day})
            )
        )
        plants.append(
            Plant(
                **option.part(PlantCosts),
                mass_kg=match.mass_kg,
                kwh_per_day=sum(spell.hours * spell.brake_power_kw for spell in match.profile),
                fuel_l_per_day=sum(spell.fuel_l for spell in match.profile),
            )
        )
    operating = document.part(Operating)
    refits = await call(
        propulsion.REFIT, RefitRequest(**operating, plants=plants, particulars=curve.particulars, water=document.water)
    )
    options: list[OptionResult] = []
    for option, match, refit in zip(document.options, matches, refits.plants, strict=True):
        line = match.shaft_line and await call(
            propulsion.DRIVE_TRAIN, match.shaft_line.model_copy(update=dict(option.drive_train))
        )
        flows = AppraisalRequest(cash_flows=refit.cash_flows, discount_rate=document.discount_rate)
        appraisal = await call(economics.APPRAISE, flows) if options else None
        options.append(
            OptionResult(**dict(refit), name=option.name, machinery=match, drive_train=line, appraisal=appraisal)
        )
    checks = [
        check.within(option.name)
        for option in options
        for check in [*option.machinery.checks, *(option.drive_train.checks if option.drive_train else [])]
    ]
    warnings = [
        *curve.warnings,
        *(each.model_copy(update={"subject": o.name}) for o in options for each in o.machinery.warnings),
    ]
    return RepoweringOutcome(
        name=document.name,
        **conclude(document, checks, warnings),
        currency=document.currency,
        resistance=curve,
        options=options,
    )
