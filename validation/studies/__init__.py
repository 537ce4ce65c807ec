"""Each figure of the five studies beside Carena's.

A row is a figure's name, the study's value as it is printed, Carena's, and the reason for a difference. Carena's
values come from the examples' files, or from an operation on the study's own inputs where the name says so.
"""

from validation.studies import capibaribe, expresso, manaus, turnover, zavora

STUDIES = {
    "capibaribe": capibaribe.figures,
    "manaus": manaus.figures,
    "turnover": turnover.figures,
    "expresso": expresso.figures,
    "zavora": zavora.figures,
}


def rows(study):
    """Carena's value is given to the study's digits."""
    for name, printed, value, reason in study():
        digits = len(printed.partition(".")[2]) or int(isinstance(value, float) and value < 200 and value % 1 > 0.01)
        yield (
            name,
            printed,
            "–" if value is None else value if isinstance(value, str) else f"{value:,.{digits}f}",
            reason,
        )
