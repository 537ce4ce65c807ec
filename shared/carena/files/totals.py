"""Which rows of a list are totals of others, by their sums as well as their words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from carena.arrays import Floats
from carena.files.groups import group_named
from carena.files.measures import plain

_TOTAL = re.compile(r"(^|_)((sub_?)?tota(l|ls|is)|tot|somas?|somatorio|sum)(_|$)")
_WHOLE = re.compile(
    r"(^|_)(light_?(ship|weight|craft|displacement)|lwt|(peso|navio|embarcacao|deslocamento)_leve|dead_?weight|dwt"
    r"|porte_bruto|displacement|deslocamento|full_load|plena_carga)(_|$)"
)
_EMPTY_WORDS = re.compile(
    r"(sub)?tota(l|ls|is)|sub|tot|somas?|somatorio|sum|grand|geral|overall|final|parcial|weights?|mass|pesos?|massas?"
    r"|of|all|d[aeo]s?|items|itens|group|grupo|kg|t|\d+"
)
RECENT = 8  # places from which a sum is tried, of each kind; more would find sums by chance

Verdict = Literal["total", "wrong_total", "coincidence", "named_total", "unclear"]


@dataclass(frozen=True)
class Entry:
    label: str
    amount: float | None
    rounding: float = 0  # half of the amount's last digit
    centre: tuple[float | None, ...] = (None, None, None)
    centre_rounding: float = 0
    group: str = ""
    section: int = 0  # counts the headings above it

    @cached_property
    def says_total(self) -> bool:
        return bool(_TOTAL.search(plain(self.label)))

    @cached_property
    def says_whole(self) -> bool:
        return bool(_WHOLE.search(plain(self.label)))

    @property
    def subject(self) -> str:
        """What it would be the total of."""
        return "_".join(word for word in plain(self.label).split("_") if not _EMPTY_WORDS.fullmatch(word))

    @cached_property
    def sums(self) -> Floats:
        """Count, amount, rounding, then the first and second moments about each axis."""
        amount, centre = self.amount or 0, [each or 0 for each in self.centre]
        return np.array(
            [1, amount, self.rounding, *(amount * x for x in centre), *(amount * x * x for x in centre), amount**2]
        )


@dataclass
class _Runs:
    """The sums of the items so far, from each place where a total's run may have started."""

    whole: Floats = field(default_factory=lambda: np.zeros(10))
    starts: list[Floats] = field(default_factory=lambda: [np.zeros(10)])
    open_starts: list[Floats] = field(default_factory=lambda: [np.zeros(10)])  # that no total has closed over
    groups: dict[str, Floats] = field(default_factory=dict)
    last: Entry | None = None

    def start(self) -> None:
        for starts in (self.starts, self.open_starts):
            if starts[-1][0] < self.whole[0]:
                starts.append(self.whole)

    def add(self, entry: Entry) -> None:
        if self.last and (self.last.group, self.last.section) != (entry.group, entry.section):
            self.start()
        self.whole, self.last = self.whole + entry.sums, entry
        self.groups[entry.group] = self.groups.get(entry.group, 0) + entry.sums

    def close(self, run: Floats) -> None:
        while self.open_starts[-1][0] > self.whole[0] - run[0]:
            self.open_starts.pop()
        self.start()

    def candidates(self, entry: Entry) -> Iterator[Floats]:
        yield from (self.whole - start for start in (*self.starts[: -RECENT - 1 : -1], *self.open_starts[-RECENT:]))
        yield self.whole
        if (group := group_named(entry.subject) or entry.group) in self.groups:
            yield self.groups[group]


def _adds_up(entry: Entry, run: Floats) -> bool:
    amount, share = entry.amount or 0, 0.01 if entry.says_total or entry.says_whole else 0.001
    slack = min(entry.rounding + run[2], share * abs(amount)) + 1e-9 * abs(amount)
    return bool(run[0] and amount and abs(run[1] - amount) <= slack)


def _judge(entry: Entry, run: Floats, last: Entry | None) -> Verdict | None:
    """Of a row that equals the run's sum. An item may do so too, but hardly stands at the run's centre as well."""
    if entry.says_total or not entry.label:
        return "total"
    centre, given = run[3:6] / run[1], [axis for axis, x in enumerate(entry.centre) if x is not None]
    central = all(abs((entry.centre[axis] or 0) - centre[axis]) <= entry.centre_rounding for axis in given)
    named = bool(group_named(entry.label)) and not (last and plain(last.label) == plain(entry.label))
    own_group = last is not None and last.group == group_named(entry.label)
    if entry.says_whole or (named and central and (own_group or run[0] == 1)):
        return "total" if central or run[0] > 1 else None
    if run[0] < 2:
        return None
    if not central:
        return "coincidence" if named else None
    spread = any(
        run[6 + axis] / run[1] - centre[axis] ** 2 > (2 * entry.centre_rounding) ** 2 for axis in given if axis != 1
    )
    alike = abs(run[0] * run[9] - run[1] ** 2) <= 1e-6 * run[1] ** 2
    return "total" if not given or (spread and not alike) else "coincidence"


def _sweep(entries: Sequence[Entry], order: Sequence[int], verdicts: dict[int, Verdict], *, words_only: bool) -> None:
    runs = _Runs()
    for index in order:
        entry = entries[index]
        if verdicts.get(index) == "total":
            runs.start()
            continue
        fitting = (
            [run for run in runs.candidates(entry) if _adds_up(entry, run)]
            if entry.says_total or not entry.label or not words_only
            else []
        )
        judged = [(_judge(entry, run, runs.last), run) for run in fitting]
        if (run := next((run for verdict, run in judged if verdict == "total"), None)) is not None:
            verdicts[index] = "total"
            runs.close(run)
        elif entry.says_total and not entry.subject:
            verdicts[index] = "total" if entry.amount is None else "wrong_total"
            runs.start()
        else:
            if any(verdict for verdict, _ in judged):
                verdicts[index] = "coincidence"
            runs.add(entry)
            if runs.whole[0] == 1:  # the first row may yet prove to be the total of all
                runs.start()


def find_totals(entries: Sequence[Entry], *, words_only: bool = False) -> dict[int, Verdict]:
    """The rows that are not plainly items. A total may stand below its items or above them."""
    verdicts: dict[int, Verdict] = {}
    for turn in range(4):
        before = dict(verdicts)
        _sweep(entries, range(len(entries))[:: -1 if turn % 2 else 1], verdicts, words_only=words_only)
        if turn and verdicts == before:
            break
    above, count = 0.0, 0  # of the items that make no claim to be totals
    for index, entry in enumerate(entries):
        if verdicts.get(index) in ("total", "wrong_total"):
            continue
        if not (entry.says_total or (entry.says_whole and not words_only)):
            above, count = above + (entry.amount or 0), count + 1
        elif entry.amount is None:
            verdicts[index] = "total"
        elif not words_only:
            near = count > 1 and abs(entry.amount - above) < 0.25 * abs(above)
            of_a_group = entry.says_total and count > 0 and (entry.says_whole or group_named(entry.subject))
            if near or of_a_group or entry.says_total or count:
                verdicts[index] = "unclear" if near or of_a_group else "named_total"
    return verdicts
