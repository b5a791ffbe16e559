"""Load/span tables, laid out as in a deck catalogue."""

from dataclasses import replace

import numpy as np

from compdeck_study.kinds.slab.long_term import AT_LIVE_LOAD
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.shared.notes import cap_text
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.shoring import TOO_MANY_SHORES, shoring, where_shores_begin
from compdeck_study.reports.document import Cell, Chapter, Paragraph, Section
from compdeck_study.reports.document.page_count import pages_of_tables, refuse_if_long
from compdeck_study.reports.document.printing import DASH, either, unit_of
from compdeck_study.reports.source import CAPPED, Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

LOAD, SHORED_LOAD = "allowable_live_load", "allowable_live_load_shored"
MARKS = "cautions_at_allowable"

UNSHORED = {f"max_unshored_span_{n}": f"{n} span" + "s" * (n > 1) for n in (1, 2, 3)}
_SHOWN = (
    LOAD,
    SHORED_LOAD,
    "service_governing",
    "shores_required",
    "strength_source",
    *UNSHORED,
)
STATED = (*rows.STATED, "superimposed_dead_load", "deck_spans", "shores", "span")
_SCREEN_CELLS = 45_000  # on paper, every table is printed

_INTRODUCTION = (
    "Each cell is the service live load that the hardened slab can carry on top of its own weight and the "
    "superimposed dead load named over the table. Its letter is the limit state that governs. In a shaded or "
    "dark cell, the deck needs more shores during the pour than the table is for."
)


def load_tables(source: Source, medium: Medium) -> Chapter:
    placed = {axis for axes in source.wishes.arrangement.values() for axis in axes}
    layers = [
        axis for name in ("shores", "deck_spans") for axis in source.own_axis(name) if axis not in placed
    ]
    # Layers that change the load may each need a table of their own.
    copies = int(np.prod([len(source.study.axes[axis]) for axis in layers]))
    copies = copies if set(layers) & set(source.axes_of([LOAD])) else 1
    layout = Layout(
        source,
        [*rows.SLAB, *_SHOWN, source.cautions_for(MARKS)],
        rows.room(source, _SCREEN_CELLS // copies, stubs=7),
        rows.row_axes(source),
        source.own_axis("span"),
        layers,
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    panels = [part for s in layout.panels() for part in ([s] if _one_table_serves(s) else s.by_layer())]
    if source.wishes.complete:
        refuse_if_long(pages_of_tables(len(panels), len(panels[0].rows), len(panels[0].columns)))
    sections = sections_of("loads", panels, lambda panel: _LoadTable(panel).build(), rows.section_of)
    return Chapter("Load and span tables", [Paragraph(_INTRODUCTION)], sections, layout.left_out)


def fails_with_spare_shores(panel: Panel) -> np.ndarray:
    """More shores nearly always help, but they also make supports where a web can cripple."""
    return (panel["shores_required"] < panel["shores"]) & ~(panel["construction_utilization"] <= 1)


def _one_table_serves(panel: Panel) -> bool:
    """Whether the layouts of sheets and shores differ in nothing but the shores that they need."""
    missing = rows.has_no_load(panel.source, panel.__getitem__)
    load, governing = panel[LOAD], panel["service_governing"]
    unchanged = np.isclose(panel[SHORED_LOAD], load, rtol=1e-12) | (
        panel["shores_required"] == TOO_MANY_SHORES
    )
    same = (load == load[..., :1]) & (governing == governing[..., :1]) & ~fails_with_spare_shores(panel)
    return len(panel.layers) > 1 and bool(
        ((missing == missing[..., :1]) & (missing | same & unchanged)).all()
    )


class _LoadTable(rows.SlabTable):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel, STATED, MARKS, [AT_LIVE_LOAD.name])
        self._missing = rows.has_no_load(self.source, panel.__getitem__)[..., 0]
        self._fails = fails_with_spare_shores(panel)[..., 0]
        self._governing = self.source.meanings("service_governing")
        # One layer for each number of deck spans, fewest first.
        self._deck_spans, self._layers = np.unique(panel["deck_spans"][0, 0], return_index=True)
        for name in ("deck_spans", "shores"):
            if (axis := self.source.axis_of(name)) in panel.layout.layers and axis not in panel.place:
                counts = [f"{count:.0f}" for count in np.unique(panel[name])]
                if name == "shores" and len(counts) > 1:
                    given = "an unshored deck" if counts[0] == "0" else "one row of shores"
                    self.conditions.append(("Shading", f"for {given} (shores do not change these loads)"))
                else:
                    self.conditions.append((self.source.record(name).label, either(counts)))

    def build(self) -> Section:
        source, panel = self.source, self.panel
        load_title = f"Allowable live load, {unit_of(source.record(LOAD).measure, source.units)}"
        weight, unshored = self.of_rows(["slab_weight"]), self.of_rows(UNSHORED)
        columns = [
            *(source.column(name, "Slab weight", stub=True) for name in weight),
            *(source.column(name, UNSHORED[name], "Maximum unshored span", True) for name in unshored),
            *rows.columns(panel, load_title),
        ]
        lines = [
            [
                *(self.result(name, row) for name in (*weight, *unshored)),
                *(self._load(row, column) for column in range(len(panel.columns))),
            ]
            for row in range(len(panel.rows))
        ]
        section = self.section(columns, [[line] for line in lines])
        shores = where_shores_begin(panel, self._layers.tolist())
        return replace(section, blocks=[*section.blocks, *([shores] if shores else [])])

    def _load(self, row: int, column: int) -> Cell:
        panel, at = self.panel, (row, column)
        case = panel.case(*at)
        if self._missing[at]:
            # Unstable ponding takes no load away, but it hides the reason that does. Shorter spans show that.
            is_hidden = rows.is_by_span(panel) and (panel["status"][at] == self._unstable).all()
            statuses = panel["status"][row].ravel() if is_hidden else panel["status"][at]
            cell = Cell(DASH, mark=self.reason(statuses), variable=LOAD, case=case)
            # Where the ponded concrete stays, only the shored slab has a load.
            is_unstable = (panel["status"][at] == self._unstable).all()
            return self._as_built(cell, at) if is_unstable and (panel[SHORED_LOAD][at] > 0).all() else cell
        cell = self.source.cell(LOAD, panel[LOAD][at][0], case)
        mark = self.key.limit_state(self._governing[panel["service_governing"][at][0]])
        if cell.mark == CAPPED:
            mark = self.key.add(CAPPED, f"More than this: no load over {cap_text(self.source)} is printed.")
        return self._as_built(cell.styled(mark), at)

    def _as_built(self, cell: Cell, at: tuple[int, int]) -> Cell:
        """With its cautions, the shores that it needs, and its load on them if that differs."""
        panel = self.panel
        needed = panel["shores_required"][at][self._layers].astype(int).tolist()
        named = () if rows.is_by_span(panel) else self._deck_spans.tolist()
        below, tone = shoring(self.key, needed, panel["shores"][at].min(), self._fails[at], named)
        if max(needed) < TOO_MANY_SHORES:
            shored = self.source.cell(SHORED_LOAD, panel[SHORED_LOAD][at][0])
            if shored.text != cell.text:
                self.key.add(
                    "(load)", "Use the load in brackets: it holds with the shores that are needed.", rank=3
                )
                below = f"({shored.text})\n{below}"
        return cell.styled(" ".join([cell.mark, *self.cell_marks(*at)]), below, tone)


CHAPTERS = (ChapterPlan(20, load_tables, complete=True, arrangeable=True),)
