"""The user's prices and item codes that the bill has no use for."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches

from carena.models.bom import LABOUR, Assembly
from carena.models.economics.costs import EconomicsSpec
from carena.models.findings import Caution

MOST_NAMED = 10  # a yard's whole price list may be given


def _assembly_codes(assembly: Assembly) -> Iterator[str]:
    yield assembly.code
    for each in assembly.assemblies:
        yield from _assembly_codes(each)


def _subject(path: str, codes: Sequence[str], known: Collection[str] = ()) -> str:
    """The field and the codes, each with the known one that it is nearest to."""
    spelt = {code.lower(): code for code in sorted(known)}
    named = [
        " → ".join([code, *(spelt[near] for near in get_close_matches(code.lower(), spelt, 1))])
        for code in codes[:MOST_NAMED]
    ]
    return f"{path}: {', '.join(named)}" + ", …" * (len(codes) > MOST_NAMED)


def unused_codes(spec: EconomicsSpec, bill: Assembly) -> Iterator[Caution]:
    lines = bill.all_lines()
    parts = {LABOUR, *(code for line in lines for code in line.codes)}
    if spec.build_cost or spec.build_cost_polynomial:  # only a pack's renewal is then priced from the bill
        lines = [line for line in lines if line.commodity == "battery" and spec.battery_renewal_cost is None]
    commodities = {line.commodity for line in lines if line.list_price is None or line.list_price_is_default}
    priced = {code for line in lines for code in line.codes}.union(commodities)
    priced |= set() if spec.labour_rate_per_h or spec.build_cost or spec.build_cost_polynomial else {LABOUR}
    priced |= {each.item_code for each in spec.item_codes if each.code in priced}
    if unknown := sorted({each.code for each in spec.prices} - priced):
        yield Caution(
            code="economics.unused_price",
            subject=_subject("economics.prices", unknown, priced),
            value=len(unknown),
            message="These prices were not used, as no line of this bill is priced by their codes.",
            remedy="Spell each as the bill does, and state no build cost. A part with a list price needs its code.",
        )
    listed = parts.union(_assembly_codes(bill))
    if unknown := sorted({each.code for each in spec.item_codes} - listed):
        yield Caution(
            code="economics.unused_item_code",
            subject=_subject("economics.item_codes", unknown, listed),
            value=len(unknown),
            message="These item codes were not used, as this bill has no such part or assembly.",
            remedy="Spell each code as the bill does.",
        )
    for path, counts in (
        ("economics.prices", Counter(each.code for each in set(spec.prices))),
        ("economics.item_codes", Counter(each.code for each in set(spec.item_codes))),
    ):
        if repeated := sorted(code for code, count in counts.items() if count > 1):
            yield Caution(
                code="economics.repeated_code",
                subject=_subject(path, repeated),
                message="These codes are given more than one value, and the highest is used.",
                remedy="List each code once.",
            )
