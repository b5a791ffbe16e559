"""The second page of a data sheet: unshored spans and loads, with one line to a slab."""

from dataclasses import replace
from functools import cached_property
from math import ceil, prod

import numpy as np

from compdeck_study.kinds.slab.long_term import AT_LIVE_LOAD
from compdeck_study.reports.chapters.contents import Medium
from compdeck_study.reports.chapters.data_sheets.room import (
    LINES_AROUND_A_TABLE,
    LINES_ON_THE_PAGE,
    PAIRS_ACROSS,
    SPANS_ACROSS,
)
from compdeck_study.reports.chapters.shared.notes import cap_text
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.load_tables import (
    LOAD,
    MARKS,
    SHORED_LOAD,
    STATED,
    UNSHORED,
    fails_with_spare_shores,
)
from compdeck_study.reports.chapters.slab.shoring import TOO_MANY_SHORES
from compdeck_study.reports.chapters.table_key import Footnotes
from compdeck_study.reports.document import (
    Block,
    Cell,
    Column,
    Heading,
    Note,
    Paragraph,
    Section,
    Table,
    Tone,
)
from compdeck_study.reports.document.printing import DASH, either, unit_of
from compdeck_study.reports.source import CAPPED, Source
from compdeck_study.reports.source.off_grid import evaluate_beside
from compdeck_study.reports.source.panels import Layout, Panel
from compdeck_study.reports.source.recalculation import Recalculated, why_not_recalculated
from compdeck_study.reports.source.slicing import narrowed, readdressed_block
from compdeck_study.reports.source.thinning import left_out

_FACTORED, _AT_THE_LIMIT = "factored_superimposed_load", "service_deflection_load"
_SHADING: dict[int, tuple[str, Tone]] = {1: ("Shaded", "shaded"), 2: ("Darker", "dark")}

_SERVICE = (
    "Each load is the uniform service live load that the slab carries on top of its own weight and the "
    "superimposed dead load named, once it is built with the shores that it needs."
)
_BY_FACTORS = (
    "φWn is the uniform factored load that the slab carries on top of its own weight and the superimposed "
    "dead load named: compare it with 1.2 D + 1.6 L of what is added, and check 1.4 D apart. It is not an "
    "allowable load. Beside it is the service load at the deflection limit. Both must be met, and both are "
    "with the shores that the slab needs."
)


def load_page(whole: Source, medium: Medium) -> tuple[Section, str]:
    """And words for the spans that the page has no room for."""
    is_factored, notes = _is_factored(whole)
    spans = _spans_that_fit(whole, PAIRS_ACROSS if is_factored else SPANS_ACROSS)
    source = part = narrowed(whole, spans | _fewest_shores(whole))
    if is_factored:
        source = Recalculated(part, (), (), [_FACTORED, _AT_THE_LIMIT])
    panels = _layout(source).panels()
    blocks: list[Block] = [Paragraph(_BY_FACTORS if is_factored else _SERVICE), *notes]
    if omitted := left_out(whole, spans):
        blocks.append(Paragraph(omitted))
    footnotes = Footnotes(source)
    for panel in panels:
        if place := {axis: i for axis, i in panel.place.items() if len(source.study.axes[axis]) > 1}:
            blocks.append(Heading(panel.label(place)))
        table = _SheetTable(panel, is_factored, footnotes).build()
        key = footnotes.entries if panel is panels[-1] else ()
        blocks.append(readdressed_block(replace(table, key=key), part, whole))
    if own := whole.study.report.get("notes"):
        blocks.append(Paragraph(" ".join(own)))
    return Section("Unshored spans and loads", blocks, starts_page=True), omitted


def _is_factored(source: Source) -> tuple[bool, list[Note]]:
    steps = source.study.declaration.calculation(source.study.methods[0]).steps
    if _FACTORED not in steps or source.study.report.get("lrfd_loads") == "service":
        return False, []
    reason = why_not_recalculated(source)
    return not reason, [Note(f"These are service loads. φWn is not given: {reason}")] if reason else []


def _fewest_shores(source: Source) -> dict[str, list[int]]:
    """The loads are with the shores that are needed, so more of them would only repeat the table."""
    return {axis: [int(np.argmin(source.study.axes[axis]))] for axis in source.own_axis("shores")}


def _layout(source: Source) -> Layout:
    """What changes only the form, such as the sheets' length or their bearing, shares a cell."""
    names = [
        *rows.SLAB,
        LOAD,
        SHORED_LOAD,
        "shores_required",
        "service_governing",
        "strength_source",
        *UNSHORED,
    ]
    names.append(source.cautions_for(MARKS))
    down, across = rows.row_axes(source), source.own_axis("span")
    apart = {*source.axes_of([LOAD, "deck", "method", "shores"]), *down, *across}
    of_form = [axis for axis in source.axes_of(names) if axis not in apart]
    return Layout(
        source, names, lambda *_: True, down, across, [*source.own_axis("deck_spans"), *of_form], gather=False
    )


def _spans_that_fit(source: Source, across: int) -> dict[str, list[int]]:
    """Every second or third span, and so on, if that keeps the loads to their page. The study may insist."""
    if not (axes := source.own_axis("span")) or axes[0] in source.study.report.get("only", {}):
        return {}
    layout = _layout(narrowed(source, {axes[0]: [0]} | _fewest_shores(source)))
    tables, lines = (prod(len(layout.picks[a]) for a in group) for group in (layout.pages, layout.rows))
    parts = max(1, (LINES_ON_THE_PAGE - LINES_AROUND_A_TABLE) // (tables * (lines + LINES_AROUND_A_TABLE)))
    count = len(source.study.axes[axes[0]])
    return {axes[0]: list(range(0, count, ceil(count / (parts * across))))}


class _SheetTable(rows.SlabTable):
    """Each number is the worst of the panel's layers, and has the cautions of them all."""

    def __init__(self, panel: Panel, is_factored: bool, footnotes: Footnotes) -> None:
        super().__init__(panel, [*STATED, "deflection_limit"], MARKS, [AT_LIVE_LOAD.name])
        self.key: Footnotes = footnotes
        self._loads = (_FACTORED, _AT_THE_LIMIT) if is_factored else (SHORED_LOAD,)
        self._shores = np.maximum(panel["shores_required"], panel["shores"])
        self._stands = (self._shores < TOO_MANY_SHORES) & ~fails_with_spare_shores(panel)
        # Where the ponded concrete stays, a deck that is unstable unshored has only its shored load.
        is_saved = (panel["status"] == self._unstable) & (panel[SHORED_LOAD] > 0)
        self._missing = rows.has_no_load(self.source, panel.__getitem__) & ~is_saved
        self._state_layers()

    def _state_layers(self) -> None:
        source, layout = self.source, self.panel.layout
        for axis in layout.layers:
            labels = [source.axis_label(axis, index) for index in layout.picks[axis]]
            is_worst = len(labels) > 1 and (axis,) != source.own_axis("deck_spans")
            self.conditions.append((source.axis_title(axis), either(labels) + " (the worst)" * is_worst))
        if not self.panel["shores"].any():  # the shading says which slabs are not unshored
            self.conditions = [pair for pair in self.conditions if pair[0] != source.record("shores").label]

    def build(self) -> Table:
        source, panel = self.source, self.panel
        weight, unshored = self.of_rows(["slab_weight"]), self.of_rows(UNSHORED)
        columns = [
            *(source.column(name, "Slab weight", stub=True) for name in weight),
            *(source.column(name, UNSHORED[name], "Maximum unshored span", True) for name in unshored),
            *self._load_columns(),
        ]
        lines = [
            [
                *(self.result(name, row) for name in weight),
                *(self._unshored(name, row) for name in unshored),
                *(cell for column in range(len(panel.columns)) for cell in self._cells(row, column)),
            ]
            for row in range(len(panel.rows))
        ]
        [table] = self.section(columns, [[line] for line in lines]).blocks
        assert isinstance(table, Table)
        return replace(table, aligned=True)

    def _load_columns(self) -> list[Column]:
        unit = unit_of(self.source.record(LOAD).measure, self.source.units)
        spans = rows.columns(self.panel, f"Allowable live load, {unit}")
        if len(self._loads) == 1:
            return spans
        limits = np.unique(self.panel["deflection_limit"])
        heads = ("φWn", f"L/{limits[0]:g}" if len(limits) == 1 else "Deflection")
        groups = [f"{span.head} {span.unit}".strip() if self.panel.layout.columns else "" for span in spans]
        return [Column(head, unit, group) for group in groups for head in heads]

    def _unshored(self, name: str, row: int) -> Cell:
        self.qualify_maximum_spans()
        spans = self.panel[name][row, 0]
        layer = int(np.argmin(spans))  # the first NaN, if there is one
        cell = self.source.cell(name, spans[layer], self._case(row, None, layer))
        if cell.value is None:
            return replace(cell, mark=self.reason(self.panel["status"][row, 0]))
        bits = self._of_sheets.get(name, {}).get(row, 0) & ~self.row_cautions(row)
        return replace(cell, mark=" ".join(self.key.cautions(bits)))

    @cached_property
    def _of_sheets(self) -> dict[str, dict[int, int]]:
        """By unshored span and row, the cautions that come of making a sheet continuous."""
        panel, source = self.panel, self.source
        if why_not_recalculated(source):
            return {}
        worst = [
            (name, count, row, int(np.argmin(panel[name][row, 0])))
            for count, name in enumerate(UNSHORED, 1)
            for row in range(len(panel.rows))
        ]
        changes: dict[str, list[float]] = {
            "span": 2 * [float(np.fmax(panel[name][row, 0, layer], 1)) for name, _, row, layer in worst],
            "deck_spans": [*(count for _, count, _, _ in worst), *[1] * len(worst)],
            "shores": 2 * len(worst) * [0.0],
        }
        cases = 2 * [self._case(row, None, layer) or () for _, _, row, layer in worst]
        continuous, single = np.split(evaluate_beside(source, cases, changes, ["cautions"])["cautions"], 2)
        found: dict[str, dict[int, int]] = {}
        for (name, _, row, _), bits in zip(worst, continuous & ~single, strict=True):
            found.setdefault(name, {})[row] = int(bits)
        return found

    def _case(self, row: int, column: int | None, layer: int) -> tuple[int | None, ...] | None:
        layout = self.panel.layout
        return self.source.address(self.panel.place_of(row, column) | layout.places(layout.layers)[layer])

    def _cells(self, row: int, column: int) -> list[Cell]:
        panel, at = self.panel, (row, column)
        blanks = [Cell(DASH)] * (len(self._loads) - 1)
        if self._missing[at].any():
            is_hidden = (panel["status"][at] == self._unstable).all()  # shorter spans show the reason
            statuses = panel["status"][row].ravel() if is_hidden else panel["status"][at]
            return [*blanks, Cell(DASH, mark=self.reason(statuses))]
        standing = np.flatnonzero(self._stands[at])
        if not standing.size:
            self.key.add(DASH, "Cannot be built: the deck fails as a form, even on shores.", rank=5)
            return [*blanks, Cell(DASH)]
        cells = [self._load(name, row, column, standing) for name in self._loads]
        marks = [
            cells[-1].mark,
            *self._why_zero(at, standing),
            *self._not_with(at),
            *self.cell_marks(row, column, standing.tolist()),
        ]
        cells[-1] = replace(cells[-1], mark=" ".join(filter(None, marks)))
        tone = self._tone(int(self._shores[at][standing].max()))
        return [replace(cell, tone=tone) for cell in cells]

    def _load(self, name: str, row: int, column: int, standing: np.ndarray) -> Cell:
        loads = self.panel[name][row, column, standing]
        worst = np.lexsort((-self._shores[row, column, standing], loads))[0]
        cell = self.source.cell(name, loads.min(), self._case(row, column, standing[worst]))
        if cell.mark == CAPPED:
            self.key.add(CAPPED, f"More than this: no load over {cap_text(self.source)} is printed.")
        return cell

    def _why_zero(self, at: tuple[int, int], standing: np.ndarray) -> list[str]:
        if (self.panel[LOAD][at][standing] != 0).all():
            return []
        name = self.source.meanings("service_governing")[self.panel["service_governing"][at][standing[0]]]
        labels = [state.label.lower() for state in self.source.kind.limit_states if state.name == name]
        return [self.key.lettered(f"The slab fails in {label} even with no live load.") for label in labels]

    def _not_with(self, at: tuple[int, int]) -> list[str]:
        """The mark of a load that holds for only some of the layers."""
        panel, failing = self.panel, ~self._stands[at]
        if not failing.any():
            return []
        counts = either([f"{count:.0f}-span" for count in np.unique(panel["deck_spans"][at][failing])])
        return [self.key.lettered(f"Not with {counts} sheets: they fail as a form, even on shores.")]

    def _tone(self, shores: int) -> Tone:
        if not shores:
            self.key.add("Unshaded", "Needs no shores.", rank=2)
            return ""
        sample, tone = _SHADING[shores]
        needs = "one row" if shores == 1 else "two rows"
        meaning = f"Needs {needs} of shores in each span"
        if len(self.panel.layers) > 1:
            meaning += ", with the worst of the sheets named"
            meaning += "; none within a sheet's maximum unshored span" * (shores == 1)
        self.key.add(sample, f"{meaning}.", tone, rank=2 + shores)
        return tone
