"""A brief's search: from built vessels to a design that passes, down the objective, and through its damage cases."""

import asyncio
from dataclasses import dataclass

import numpy as np

from carena.errors import CalculationError
from carena.models.design import Attempt, Brief, SizingRequest
from carena.models.outcome import DesignOutcome
from carena.models.search import HullType, SearchReport
from carena.operations import economics
from carena.operations.operation import Call
from carena_gateway.runs.spiral import Progress
from carena_gateway.search import reasons
from carena_gateway.search.brief_space import BEAM, BOW, DEPTH, LENGTH, STERN, BriefSpace
from carena_gateway.search.descent import Descent
from carena_gateway.search.objectives import unit_of
from carena_gateway.search.trials import INTACT, Trial, outcome_of

FIRST_ANSWERS, DAMAGE_ANSWERS, DAMAGE_TRIALS = 3, 6, 18
AFTER_A_LATE_PASS = 4  # trials
SCREENING_SHARE, DETAILS_SHARE = 0.35, 0.8  # of the trials, after which types are compared and details are tried
# Where the limits leave little room, runners-up are sought this far from the answer.
STEPS_ASIDE = ({LENGTH: 0.02, BEAM: 0.025}, {LENGTH: -0.02, DEPTH: 0.025}, {BEAM: -0.02, DEPTH: -0.02})


@dataclass(frozen=True)
class Branch:
    """The search with one type of hull."""

    brief: Brief
    space: BriefSpace
    search: Descent
    call: Call

    def attempt_of(self, trial: Trial) -> Attempt:
        return Attempt(
            **dict(self.space.proportions(trial.x)),
            failed_checks={check.name: check.margin for check in trial.failures},
            failed_codes={check.code: check.margin for check in trial.failures},
            draft_m=trial.particulars and trial.particulars.draft_m,
            capacity=round(trial.figures["capacity"]) if trial.figures else None,
            error=trial.error,
        )

    async def answer_failures(self, most: int) -> None:
        """By the sizing's rules of thumb, which need one trial a step and no slopes."""
        trial, attempts = self.search.best, []
        for _ in range(most):
            if trial.passes:
                return
            attempts.append(self.attempt_of(trial))
            sized = await self.call(economics.SIZE, SizingRequest(brief=self.brief, attempts=attempts))
            point = self.space.coordinates(sized.proportions, trial.x[BOW], trial.x[STERN]), trial.choices
            await self.search.attempt([point])
            (trial,) = await self.search.evaluate([point])

    async def screen(self, until: int) -> None:
        first = {topic: own[0] for topic, own in self.space.options.items()}
        await self.search.attempt(
            [(self.space.start, first | ({"damage": INTACT} if self.brief.stability.damage else {}))]
        )
        await self.answer_failures(FIRST_ANSWERS + DAMAGE_ANSWERS * bool(self.search.best.error))
        await self.search.poll(self.space.options)
        await self.search.descend(until)

    def _details(self) -> dict[str, list[dict[str, float]]]:
        """Spacings and the engines' place on either side of Carena's own, where the brief does not state them."""
        best, built = self.search.best, self.brief.structure
        open_paths = {
            "structure.frame_spacing_m": built.frame_spacing_m is None and not built.optimise,
            "structure.stringer_spacing_m": built.stringer_spacing_m is None and not built.optimise,
            "arrangement.engine_x_m": self.brief.arrangement.engine_x_m is None,
        }
        return {
            path: [{path: round(0.05 * round(share * best.figures[path] / 0.05), 2)} for share in (0.8, 1.25)]
            for path, is_open in open_paths.items()
            if is_open and best.figures
        }

    async def refine(self, until: int) -> None:
        search = self.search
        await search.poll(self.space.options)
        await search.follow_up()
        await search.descend(round(DETAILS_SHARE * until))
        if not search.best.passes:
            await search.descend(round(1.5 * until), to_a_pass=True)
            await search.descend(len(search.trials) + AFTER_A_LATE_PASS * search.best.passes)
        if not search.best.passes:
            self.space.lift_limits()
            await search.poll(self.space.options)
            await search.descend(2 * until)
            await search.settle()
        if len(search.trials) > 10:
            await search.poll(self._details())
        await search.descend(until)
        for steps in STEPS_ASIDE:
            if search.best.passes and len(list(reasons.runners_up(search.best, search.trials))) < 2:
                await search.look_aside(steps)

    async def survive(self, progress: Progress) -> "Branch":
        """Damage costs ten times the rest, so it starts from the best intact design, and only grows that."""
        intact, damaged = self.search.best, Branch(self.brief, self.space, Descent(self.space, progress), self.call)
        choices = {topic: own for topic, own in intact.choices.items() if topic != "damage"}
        await damaged.search.attempt([(intact.x, choices)])
        await damaged.answer_failures(DAMAGE_ANSWERS * intact.passes)
        if not damaged.search.best.passes and intact.passes:
            await damaged.search.descend(DAMAGE_TRIALS)
        elif len(damaged.search.trials) > 1:  # each dimension that grew, half way back
            x = np.array(damaged.search.best.x)
            await damaged.search.attempt((back, choices) for back in x + np.diag(intact.x - x) / 2)
        return damaged


async def _branch(brief: Brief, hull_type: HullType, call: Call, progress: Progress) -> Branch:
    """The choices that are open are those of the brief as it was sent."""
    typed = brief.model_copy(update={"hull_type": hull_type})
    sized = await call(economics.SIZE, SizingRequest(brief=brief, hull_type=hull_type))
    assert sized.ground is not None
    space = BriefSpace(typed, sized.design, sized.proportions, sized.ground, call)
    return Branch(typed, space, Descent(space, progress), call)


def _hull_types(brief: Brief) -> list[HullType]:
    if brief.stated_hull_type:
        return [brief.stated_hull_type]
    return ["monohull"] if brief.propulsion.bollard_pull_n or brief.propulsion.shafts % 2 else ["monohull", "catamaran"]


async def search_brief(brief: Brief, call: Call, progress: Progress) -> DesignOutcome:
    """The best design that passes, or else the one that comes nearest."""
    spec, branches = brief.search, [await _branch(brief, each, call, progress) for each in _hull_types(brief)]
    await asyncio.gather(*(each.screen(round(SCREENING_SHARE * spec.trials)) for each in branches))
    branches.sort(key=lambda each: each.search.best.merit)
    await (chosen := branches[0]).refine(spec.trials)
    last, searches = chosen, [each.search for each in branches]
    for each in branches if brief.stability.damage and not chosen.search.best.error else ():
        searches.append((damaged := await each.survive(progress)).search)
        if each is branches[0] or damaged.search.best.passes:
            chosen, last = each, damaged
        if last.search.best.passes:
            break
    if (best := last.search.best).error or best.design is None:
        first = chosen.search.path[0].error or best.error
        raise CalculationError(
            f"None of {len(chosen.search.trials)} hulls for this brief could be designed. The first: {first}"
        )
    trials = [trial for each in searches for trial in each.trials]
    outcome = await outcome_of(best, call)
    report = SearchReport(
        objective=spec.objective,
        value=best.figures["objective"],
        unit=unit_of(spec.objective, brief.economics.currency),
        margin=spec.margin,
        trials=len(trials),
        started_from=chosen.space.ground.like,
        binding=reasons.binding_limits(chosen.search, last.search) if best.passes else [],
        runners_up=list(reasons.runners_up(best, trials)),
    )
    path = [*chosen.search.path, *(last.search.path if last is not chosen else [])]
    attempts = [chosen.attempt_of(each) for each in path]
    return outcome.model_copy(
        update={"attempts": attempts, "search": report, "conflicts": reasons.conflicts(last.search)}
    )
