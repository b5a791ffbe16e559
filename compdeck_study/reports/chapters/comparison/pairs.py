"""What is compared with what, and by which results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compdeck_study.reports.document.printing import shortened
from compdeck_study.reports.source import Source

COMPARED = ("method", "inertia_model")
PASSES, FAILS, NO_VERDICT = range(3)

# A kind's headline result, and what governs it. Any other kind is compared by its verdict.
_HEADLINES = {
    "slab": ("allowable_live_load", "service_governing"),
    "bay": ("ponding_volume", ""),
    "two-way": ("allowable_point_load", "governing"),
}
# A deck that is unstable under ponding only needs shores: its slab keeps its load.
_STATUSES_THAT_KEEP_THE_HEADLINE = {"allowable_live_load": ("ponding_unstable",)}
_LONGEST_NAME, _LONGEST_WORD = 45, 20

Picks = Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class Pair:
    """Two labels of one axis. Each case of the other axes is compared with itself."""

    parameter: str
    axis: str
    baseline: int
    other: int
    names: tuple[str, str]

    @property
    def indices(self) -> tuple[int, int]:
        return self.baseline, self.other

    @property
    def heads(self) -> list[str]:
        """For narrow columns, which wrap between words."""
        return [" ".join(shortened(word, _LONGEST_WORD) for word in name.split()) for name in self.names]

    @property
    def title(self) -> str:
        return f"{self.names[1]} against {self.names[0]}"


def find_pairs(source: Source) -> list[Pair]:
    study = source.study
    chosen = study.report.get("baseline", [])
    wanted = {str(label) for label in (chosen if isinstance(chosen, list) else [chosen])}
    axes: dict[str, str] = {}
    for parameter in COMPARED:
        if (axis := source.axis_of(parameter)) and len(set(study.settings[parameter].values)) > 1:
            axes.setdefault(axis, parameter)
    pairs = []
    for axis, parameter in axes.items():
        labels = [str(label) for label in study.axes[axis]]
        is_by_name = axis == "method" and not source.is_set(axis)
        titles = [_in_a_sentence(source.text("method", label)) for label in labels] if is_by_name else labels
        names = [shortened(name, _LONGEST_NAME) for name in titles]
        if len(set(names)) < len(names):
            names = [shortened(label, _LONGEST_NAME) for label in labels]
        baseline = next((index for index, label in enumerate(labels) if label in wanted), 0)
        others = [index for index in range(len(labels)) if index != baseline]
        pairs += [Pair(parameter, axis, baseline, other, (names[baseline], names[other])) for other in others]
    return pairs


def _in_a_sentence(title: str) -> str:
    """A comma in a method's title would read as the sentence's own."""
    name, comma, edition = title.partition(", ")
    return f"{name} ({edition})" if comma else name


@dataclass(frozen=True)
class Side:
    """One label's results in a window. `value` and `utilization` are NaN where a report withholds them."""

    value: np.ndarray
    utilization: np.ndarray
    status: np.ndarray
    has_caution: np.ndarray
    governing: dict[str, np.ndarray]

    @cached_property
    def verdict(self) -> np.ndarray:
        return np.select(
            [self.utilization <= 1, self.utilization > 1],
            [np.int8(PASSES), np.int8(FAILS)],
            np.int8(NO_VERDICT),
        )


class Subject:
    """The stored variables that a study is compared by. `headline` is empty if none will do."""

    def __init__(self, source: Source) -> None:
        self.source = source
        preferred, its_governing = _HEADLINES.get(source.study.kind, ("", ""))
        self.headline = next(filter(source.has, (preferred, source.kind.verdict, "utilization")), "")
        if self.headline != preferred:
            its_governing = "governing"
        self.governing = list(filter(source.has, dict.fromkeys((its_governing, "governing"))))
        self.explained_by = its_governing if its_governing in self.governing else ""
        self.has_verdict = source.has("utilization")
        self.statuses = source.meanings("status")
        self.usable = np.isin(self.statuses, ["ok", *_STATUSES_THAT_KEEP_THE_HEADLINE.get(self.headline, ())])

    def axes(self, pair: Pair) -> list[str]:
        """Those along which anything that is compared varies."""
        names = [self.headline, "utilization", "status", "cautions", *self.governing]
        return [axis for axis in self.source.axes_of(names) if axis != pair.axis]

    def side(self, pair: Pair, index: int, picks: Picks) -> Side:
        def read(name: str, absent: float = 0) -> np.ndarray:
            if not self.source.has(name):
                return np.broadcast_to(absent, [len(picked) for picked in picks.values()])
            return self.source.read(name, {**picks, pair.axis: [index]})[..., 0]

        status, value = read("status"), read(self.headline)
        return Side(
            np.where(self.usable[status] & np.isfinite(value), value, np.nan),
            np.where(status == 0, read("utilization", np.nan), np.nan),
            status,
            read("cautions") != 0,
            {name: read(name) for name in self.governing},
        )

    def limit_state(self, variable: str, code: int) -> tuple[str, str]:
        """Its label and its mark."""
        name = self.source.meanings(variable)[code]
        known = {state.name: (state.label, state.mark) for state in self.source.kind.limit_states}
        return known.get(name, (name.replace("_", " ").capitalize(), name[:1].upper()))
