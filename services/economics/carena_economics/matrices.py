"""The influence matrix (QFD) and the weighted decision matrix."""

from collections.abc import Sequence

import numpy as np

from carena.arrays import Floats
from carena.models.economics.selection import DecisionRequest, DecisionResult, InfluenceRequest, InfluenceResult, Score


def _rank_options(names: Sequence[str], scores: Floats) -> list[Score]:
    return sorted(
        (Score(name=name, score=score) for name, score in zip(names, scores, strict=True)), key=lambda each: -each.score
    )


def influence(request: InfluenceRequest) -> InfluenceResult:
    matrix = np.array(request.influence)
    if request.qualities is None:
        np.fill_diagonal(matrix, 0)
    return InfluenceResult(
        method="row and column sums",
        source="Roriz (2018), tables 4 and 5",
        order=_rank_options(request.steps, matrix.sum(axis=1)),
        dependence=_rank_options(request.qualities or request.steps, matrix.sum(axis=0)),
    )


def decision(request: DecisionRequest) -> DecisionResult:
    values = np.array([np.multiply(each.values, 1 if each.goal == "max" else -1) for each in request.criteria])
    spans = np.ptp(values, axis=1, keepdims=True)
    scaled = 1 - (values.max(axis=1, keepdims=True) - values) / np.where(spans > 0, spans, 1)
    return DecisionResult(
        method="weighted sum",
        source="each criterion scaled from its worst option to its best",
        ranking=_rank_options(
            request.options, np.average(scaled, axis=0, weights=[each.weight for each in request.criteria])
        ),
    )
