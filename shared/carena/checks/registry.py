"""All criteria, by key."""

from carena.checks import arrangement, machinery, motions, operation, stability, structure
from carena.models.findings import Criterion

CRITERIA: dict[str, Criterion] = {
    criterion.key: criterion
    for discipline in (stability, structure, arrangement, machinery, motions, operation)
    for criterion in vars(discipline).values()
    if isinstance(criterion, Criterion)
}
