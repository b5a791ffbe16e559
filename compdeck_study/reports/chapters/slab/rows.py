"""What every slab table shares: rows by depth and gauge, their headings, and their marks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from math import inf
from operator import or_

import numpy as np

from compdeck_study.kinds.slab import option_parameters
from compdeck_study.kinds.slab.fire import WHAT_IS_CHECKED
from compdeck_study.kinds.slab.long_term import AT_ALLOWABLE, AT_LIVE_LOAD
from compdeck_study.reports.chapters.contents import Read
from compdeck_study.reports.chapters.table_key import Key
from compdeck_study.reports.document import Block, Cell, Column, Row, Section, Table
from compdeck_study.reports.document.page_count import COLUMNS_ACROSS
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panels import Panel, Place

SLAB = ("deck", "gauge", "slab_depth", "topping")
STATED = ("deck", "method", "concrete_density", "concrete_strength")
_USUAL = {
    "continuity": "simple",
    "negative_steel": None,
    "fire_rating": "none",
    "inertia_model": "average",
    "deflection_limit": 360,
    "total_deflection_limit": None,
    "supplementary_steel": None,
    "supplementary_steel_height": None,
    "ponded_concrete": "left-out",
    **{parameter.name: None for parameter in (*option_parameters.PARAMETERS, *option_parameters.STUDS)},
    **dict.fromkeys(("sheet_ends", "sheet_in_fire", "sheet_redistribution", "moment_redistribution")),
    **dict.fromkeys(("support_friction", "vertical_shear_stress")),
}
_OF_THE_FORM = (
    "second_span_ratio",
    "third_span_ratio",
    "support_width",
    "sheet_ends",
    "sheet_redistribution",
)
LONG_TERM = (AT_LIVE_LOAD.name, AT_ALLOWABLE.name)
_OF_A_SPAN = (*LONG_TERM, "untested_shear_span", "inertia_outside_tests")
_SOLVED_SPANS = ("max_span", "max_service_span", *(f"max_unshored_span_{n}" for n in (1, 2, 3)))
_BEHIND_A_CANTILEVER = (
    "A much shorter one may fail: the sheet must span at least the cantilever's length between any shores."
)
_LAST_HEADS = ("span", "live_load")
_HEADS = {"slab_depth": "Total depth", "topping": "Topping", "gauge": "Gauge"}
# The heading and key of a table take about as long to set as this many cells.
_TABLE_OVERHEAD = 80


def axes_of(source: Source, *parameters: str) -> list[str]:
    return [axis for name in parameters if (axis := source.axis_of(name))]


def row_axes(source: Source) -> list[str]:
    """Spans go across, unless they are in a set with something else."""
    tied_span = () if source.own_axis("span") else ("span",)
    return axes_of(source, "slab_depth", "topping", "gauge", *tied_span)


def also_stated(source: Source) -> list[str]:
    """What a reader of loads or spans would assume to be otherwise, unless told."""
    settings = source.study.settings
    names = [n for n, usual in _USUAL.items() if n in settings and set(settings[n].values) != {usual}]
    return [*names, *(["fire_combination_factor"] if "fire_rating" in names else [])]


def stated_of_the_form(source: Source) -> list[str]:
    """Those of `also_stated` that the sheet's own figures depend on."""
    return [name for name in also_stated(source) if name in _OF_THE_FORM]


def fire_checks(panel: Panel) -> list[str]:
    """The meanings of `fire_check` that the panel's rated cases have."""
    if not panel.source.has("fire_check"):
        return []
    meanings = panel.source.meanings("fire_check")
    return [meanings[code] for code in np.unique(panel["fire_check"]) if code]


def conditions(panel: Panel, stated: Sequence[str]) -> list[tuple[str, str]]:
    """The panel's own, and what its fire rating rests on."""
    source, pairs = panel.source, panel.conditions(stated)
    is_shown = "fire_rating" in stated or source.axis_of("fire_rating") in panel.layout.picks
    if not is_shown or (panel["fire_rating"] == "none").all():
        return pairs
    if "fire_check" not in source.basis["variables"]:
        return [*pairs, ("Checked in fire", "insulation alone; strength in fire is not checked")]
    checked = ", or ".join(WHAT_IS_CHECKED[name] for name in fire_checks(panel))
    return [
        *pairs,
        ("Checked in fire", checked or "nothing" if source.has("fire_check") else "see the basis"),
    ]


def deck_names(source: Source) -> list[str]:
    return list(dict.fromkeys(map(str, source.study.settings["deck"].values)))


def room_for(cells: float, stubs: int, lines: int = 1) -> Callable[[int, int, int], bool]:
    def fits(pages: int, rows: int, columns: int) -> bool:
        parts = -(-columns // COLUMNS_ACROSS)
        return pages * (rows * lines * (columns + parts * stubs) + parts * _TABLE_OVERHEAD) <= cells

    return fits


def room(source: Source, cells: float, stubs: int, lines: int = 1) -> Callable[[int, int, int], bool]:
    """Without limit, where the section must be complete."""
    return room_for(inf if source.wishes.complete else cells, stubs, lines)


def layouts_cut(source: Source) -> list[tuple[str, int]]:
    """Where room is short, one layout of shores and sheets stands for the rest."""
    return [(axis, 1) for name in ("shores", "deck_spans") for axis in source.own_axis(name)]


def has_no_load(source: Source, read: Read) -> np.ndarray:
    """A deck that is unstable under ponding only needs shores: its slab keeps its load."""
    statuses = source.meanings("status")
    usable = np.isin(read("status"), [statuses.index("ok"), statuses.index("ponding_unstable")])
    return ~(usable & np.isfinite(read("allowable_live_load") + read("shores_required")))


def title(panel: Panel) -> str:
    source = panel.source
    deck = [] if source.axis_of("deck") else [source.text("deck", panel["deck"].flat[0])]
    return " · ".join(filter(None, [*deck, panel.label(panel.place, ("deck", "method"))])) or "All decks"


def section_of(panel: Panel, *blocks: Block) -> Section:
    """It belongs to a deck if the panel is for just one."""
    decks = set(panel["deck"].flat) if panel.source.axis_of("deck") in (None, *panel.place) else ()
    return Section(title(panel), blocks, "".join(map(str, decks)))


def is_by_span(panel: Panel) -> bool:
    return bool(panel.layout.columns) and tuple(panel.layout.columns) == panel.source.own_axis("span")


def label(panel: Panel, place: Place) -> list[str]:
    """For headings, a phrase for each axis."""
    return [panel.label({axis: index}, ("deck", "method")) for axis, index in place.items()]


def columns(panel: Panel, title: str) -> list[Column]:
    """A heading for each of the panel's columns, whichever axes go across."""
    source = panel.source
    if is_by_span(panel):
        return span_columns(panel, f"{title}, by span")
    if not panel.layout.columns:
        return [Column(title)]
    *outer, last = panel.layout.columns
    is_worded = last in ("shores", "deck_spans") or source.is_set(last)
    by = [] if is_worded else [f"by {source.axis_title(last).lower()}"]
    return [
        Column(
            label(panel, place)[-1] if is_worded else source.axis_label(last, place[last]),
            group=", ".join([title, *label(panel, {axis: place[axis] for axis in outer}), *by]),
        )
        for place in panel.columns
    ]


def span_columns(panel: Panel, group: str) -> list[Column]:
    source = panel.source
    if source.axis_of("span") in panel.layout.rows:
        return [Column("At this span", group=group)]
    unit = "" if source.units == "us" else "m"
    return [Column(source.text("span", span, False), unit, group) for span in panel["span"][0, :, 0]]


def _not_of_the_row(flags: np.ndarray) -> list[list[list[int]]]:
    """By row, column and layer."""
    return (flags & ~np.bitwise_and.reduce(flags, axis=(1, 2), keepdims=True)).tolist()


class SlabTable:
    """Fills in the headings of a panel's rows. `stated` are the inputs that its reader must be told.

    Its marks are the cautions in the variable `marks`, but for those that are `ignored`.
    """

    def __init__(
        self, panel: Panel, stated: Sequence[str], marks: str = "cautions", ignored: Sequence[str] = LONG_TERM
    ) -> None:
        self.panel, self.source, self.key = panel, panel.source, Key(panel.source)
        self._unstable = self.source.meanings("status").index("ponding_unstable")
        if "superimposed_dead_load" in stated:
            stated = [*stated, *also_stated(self.source)]
        self.conditions = conditions(panel, stated)
        self._marks, self._ignored = self.source.cautions_for(marks), ignored
        source, axes = self.source, panel.layout.rows
        self._sets = [axis for axis in axes if source.is_set(axis)]
        varying = [name for name in (*stated, *axes, "span") if source.axis_of(name) in axes]
        self._inputs = [
            *dict.fromkeys(name for name in varying if name not in (*_HEADS, *_LAST_HEADS)),
            *filter(self._is_same_across, _HEADS),
            *(name for name in _LAST_HEADS if name in varying),
        ]
        for axis in filter(source.is_set, panel.layout.columns):
            for index in panel.layout.picks[axis]:
                self._explain_set(axis, index)

    def _is_same_across(self, name: str) -> bool:
        """Whether one value holds for the whole of each row, and so can head it."""
        values = self.panel[name].reshape(len(self.panel.rows), -1)
        if not set(self.source.axes_of([name])) & {*self.panel.layout.columns, *self.panel.layout.layers}:
            return True
        return all(len(set(row[row == row].tolist())) <= 1 for row in values)  # NaN is not itself

    def _heading(self, name: str, row: int) -> Cell:
        values = self.panel[name][row].ravel()
        return Cell(self.source.text(name, values[np.argmax(values == values)], False))

    def _explain_set(self, axis: str, index: int) -> None:
        source = self.source
        values = {name: source.study.settings[name].values[index] for name in source.carried_by(axis)}
        said = [
            f"{source.parameters[n].label} {source.text(n, v)}" for n, v in values.items() if v is not None
        ]
        self.key.add(source.axis_label(axis, index), f"{'; '.join(said)}.", rank=6)

    def of_rows(self, names: Iterable[str]) -> list[str]:
        """Those of the results that have one value for each row."""
        across = set(self.panel.layout.columns)
        return [name for name in names if not across & set(self.source.axes_of([name]))]

    def result(self, name: str, row: int, column: int | None = None) -> Cell:
        """A stored number, or a dash with its reason."""
        panel, at = self.panel, (row, column or 0, 0)
        if name in _SOLVED_SPANS:
            self.qualify_maximum_spans()
        cell = self.source.cell_at(name, panel[name].item(at), panel.place_of(row, column))
        return cell if cell.value is not None else replace(cell, mark=self.reason(panel["status"][at[:2]]))

    def qualify_maximum_spans(self) -> None:
        if (cantilever := self.source.study.settings.get("cantilever")) and any(cantilever.values):
            self.key.add("Maximum span", _BEHIND_A_CANTILEVER, rank=4)

    def reason(self, statuses: np.ndarray) -> str:
        """Of the cases that share a cell, any other reason says more than unstable ponding does."""
        return self.key.reason(int(max(statuses, key=lambda code: (code != 0, code != self._unstable))))

    def cautions_in(self, variable: str) -> np.ndarray:
        """A table without the grid's spans has no use for the cautions of its first one."""
        source = self.source
        has_no_span = variable == "cautions" and source.axis_of("span") not in (
            None,
            *self.panel.layout.picks,
        )
        ignored = {*self._ignored, *(_OF_A_SPAN if has_no_span else ())}
        kept = sum(1 << bit for bit, name in enumerate(source.meanings(variable)) if name not in ignored)
        return self.panel[variable] & kept

    @cached_property
    def _cautions(self) -> np.ndarray:
        return self.cautions_in(self._marks)

    def row_cautions(self, row: int) -> int:
        return int(np.bitwise_and.reduce(self._cautions[row], axis=None))

    def cell_marks(self, row: int, column: int, layers: Sequence[int] | None = None) -> list[str]:
        """Those that hold for this cell, and not for its whole row."""
        cautions, tests = self._own_cautions[row][column], self._own_tests[row][column]
        if layers is not None:
            cautions, tests = [cautions[layer] for layer in layers], [tests[layer] for layer in layers]
        return [*([self._tested_mark()] if any(tests) else []), *self.key.cautions(reduce(or_, cautions, 0))]

    @cached_property
    def _own_cautions(self) -> list[list[list[int]]]:
        return _not_of_the_row(self._cautions)

    @cached_property
    def _own_tests(self) -> list[list[list[int]]]:
        return _not_of_the_row(self._tested)

    @cached_property
    def _tested(self) -> np.ndarray:
        return self.panel["strength_source"] == self.source.meanings("strength_source").index("tested")

    def _tested_mark(self) -> str:
        return self.key.add("T", "Strength from the tested-slab file, not calculated.", rank=7)

    def section(
        self,
        columns: Sequence[Column],
        lines: Sequence[Sequence[Sequence[Cell]]],
        strengths: bool = True,
        cautions: bool = True,
    ) -> Section:
        """`lines[row]` are one or more lines of cells. With `strengths`, tested slabs are marked."""
        panel, source = self.panel, self.source
        notes = [self._notes(row, strengths) if cautions else "" for row in range(len(lines))]
        stubs = [
            *(Column(source.axis_title(axis), stub=True, words=True) for axis in self._sets),
            *(source.column(name, _HEADS.get(name, ""), stub=True) for name in self._inputs),
            *([Column("Notes", stub=True)] if any(notes) else []),
        ]
        rows = []
        for row, place in enumerate(panel.rows):
            heading = [
                *(Cell(source.axis_label(axis, place[axis])) for axis in self._sets),
                *(self._heading(name, row) for name in self._inputs),
                *([Cell(notes[row])] if any(notes) else []),
            ]
            starts = panel.starts_group(row) or (row > 0 and len(lines[row]) > 1)
            rows.append(Row([*heading, *lines[row][0]], starts))
            rows += [Row([*[Cell("")] * len(heading), *line], continues=True) for line in lines[row][1:]]
        return section_of(panel, Table([*stubs, *columns], rows, self.conditions, self.key.entries))

    def _notes(self, row: int, strengths: bool) -> str:
        marks = self.key.cautions(self.row_cautions(row))
        if strengths and self._tested[row].all():
            marks.insert(0, self._tested_mark())
        return " ".join(marks)
