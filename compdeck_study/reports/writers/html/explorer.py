"""What the page's script works from: the axes for its selectors, and the utilizations of the cases shown."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from functools import partial
from math import prod
from typing import Any

import numpy as np

from compdeck_study.freshness.fingerprints import digest
from compdeck_study.reports.document import Block, Document, Drawing, Figure, Table
from compdeck_study.reports.document.captions import phrase
from compdeck_study.reports.document.reuse import remembered
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.slicing import chosen
from compdeck_study.reports.source.thinning import Picks, left_out
from compdeck_study.reports.source.typed_labels import SHELLS, as_typed, quoted
from compdeck_study.reports.writers.html.solved_cells import in_hundredths, solved_cells

# A value takes two bytes: a utilization in hundredths, or a status.
MOST_VALUES = 1_000_000
_SPARE_LABELS = 200
# Utilizations mean little without these, so they are stated even where they have no selector.
_LOADS = ("shores", "superimposed_dead_load", "live_load")


class Explorer:
    def __init__(self, source: Source, document: Document, most_values: int) -> None:
        self._source, self._document = source, document
        self._states = [
            state for state in source.kind.limit_states if source.has(f"utilization_{state.name}")
        ]
        self._names = [
            *(f"utilization_{state.name}" for state in self._states),
            *filter(source.has, ["status"]),
        ]
        self._indices = {
            source.axis_title(axis): (axis, {source.axis_label(axis, i): i for i in self._offered(axis)})
            for axis in source.study.axes
        }
        self.identity = digest(self._indices)  # of all that a block's place follows from
        uses = self._uses(document)
        self._options = {axis: sorted(counts) for axis, counts in uses.items()}
        self._held = self._most_used(uses, most_values)
        self.left_out = left_out(
            source, {a: held for a, held in self._held.items() if held != self._offered(a)}
        )

    def _offered(self, axis: str) -> list[int]:
        study = self._source.study
        return chosen(study).get(axis, list(range(len(study.axes[axis]))))

    def place(self, block: Block) -> dict[str, int]:
        """Where a table or chart stands on each axis, as its conditions tell its reader."""
        conditions = block.conditions if isinstance(block, Table | Figure | Drawing) else ()
        found = [(*self._indices[title], text) for title, text in conditions if title in self._indices]
        return {axis: indices[text] for axis, indices, text in found if text in indices}

    def address(self, block: Block) -> str:
        place = self.place(block)
        return ",".join(str(place.get(axis, "")) for axis in self._source.study.axes) if place else ""

    def _uses(self, document: Document) -> dict[str, Counter[int]]:
        """How many cells are at each label. Labels that none is at are offered too, if they are few."""
        uses: dict[str, Counter[int]] = {}
        for axis in self._source.study.axes:
            offered = self._offered(axis)
            uses[axis] = Counter(dict.fromkeys(offered[:: -(-len(offered) // _SPARE_LABELS)], 0))
        for part in document.parts():
            for axis, pairs in remembered(part, partial(self._uses_in, part), "uses", self.identity).items():
                uses[axis].update(dict(pairs))
        return uses

    def _uses_in(self, blocks: Sequence[Block]) -> dict[str, list[tuple[int, int]]]:
        uses = {axis: Counter[int]() for axis in self._source.study.axes}
        for block in blocks:
            for axis, index in self.place(block).items():
                uses[axis][index] += 1
            if isinstance(block, Table):
                cases = [cell.case for row in block.rows for cell in row.cells if cell.case]
                for counts, indices in zip(uses.values(), zip(*cases, strict=False), strict=False):
                    counts.update(indices)
        return {
            axis: [pair for pair in counts.items() if pair[0] is not None] for axis, counts in uses.items()
        }

    def _most_used(self, uses: dict[str, Counter[int]], most_values: int) -> Picks:
        ranked = {axis: [index for index, _ in counts.most_common()] for axis, counts in uses.items()}
        dimensions = [self._source.axes_of([name]) for name in self._names]
        while sum(prod(len(ranked[axis]) for axis in axes) for axes in dimensions) > most_values:
            longer = [axis for axis, indices in ranked.items() if len(indices) > 1]
            if not longer:
                break
            ranked[min(longer, key=lambda axis: (uses[axis][ranked[axis][-1]], -len(ranked[axis])))].pop()
        return {axis: sorted(indices) for axis, indices in ranked.items()}

    def data(self) -> dict[str, Any]:
        source = self._source
        reasons = source.kind.all_reasons
        loads = [name for name in _LOADS if source.study.is_coordinate(name) and not source.axis_of(name)]
        return {
            "axes": [self._axis(axis) for axis in source.study.axes],
            "shells": SHELLS,
            "load_names": loads,
            "loads": [
                _said(source.record(n).label, source.text(n, source.read(n, {}).item())) for n in loads
            ],
            "solved": solved_cells(source, self._document),
            "states": [
                {"label": state.label, "mark": state.mark, **self._values(f"utilization_{state.name}")}
                for state in self._states
            ],
            "unstored": [state.label for state in source.kind.limit_states if state not in self._states],
            "status": self._values("status") if "status" in self._names else None,
            "reasons": [
                reasons[name].explanation if name in reasons else "" for name in source.meanings("status")
            ],
        }

    def _axis(self, axis: str) -> dict[str, Any]:
        source = self._source
        typed = {index: as_typed(source, axis, index) for index in self._options[axis]}
        return {
            "name": axis,
            "title": source.axis_title(axis),
            "held": self._held[axis],
            "options": [
                {
                    "index": i,
                    "label": source.axis_label(axis, i),
                    "said": _said(source.axis_title(axis), source.axis_label(axis, i)),
                    "typed": text,
                    "quoted": quoted(f"{axis}={text}"),
                }
                for i, text in typed.items()
            ],
        }

    def _values(self, name: str) -> dict[str, Any]:
        axes = self._source.axes_of([name])
        values = self._source.read(name, {axis: self._held[axis] for axis in axes})
        if name != "status":
            values = in_hundredths(values)
        return {
            "axes": [list(self._source.study.axes).index(axis) for axis in axes],
            "values": b64encode(np.asarray(values).astype("<u2").tobytes()).decode(),
        }


def _said(label: str, value: str) -> str:
    return "".join(phrase(label, value))
