"""The lightest gauge that passes every check, for each span and load."""

import numpy as np

from compdeck_study.kinds.slab.long_term import AT_ALLOWABLE
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.chapters.slab.load_ladder import at_several_loads
from compdeck_study.reports.document import Cell, Chapter, Column, Paragraph, Section
from compdeck_study.reports.document.printing import DASH, either
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

_SCREEN_CELLS = 18_000
_NONE = "none"
_STATED = (*rows.STATED, "superimposed_dead_load", "live_load", "deck_spans", "shores", "span")
_INTRODUCTION = (
    "Of the gauges in this study, the one of least weight with which both the deck as a form and the "
    "hardened slab pass every check, with the shores named over the table."
)


def lightest_gauge(stored: Source, medium: Medium) -> Chapter | None:
    gauges = stored.own_axis("gauge")
    if not gauges or len(stored.study.axes[gauges[0]]) < 2:
        return None
    source, notes = at_several_loads(stored, ["utilization"])
    layout = Layout(
        source,
        [*rows.SLAB, "utilization", "deck_weight"],
        rows.room(source, _SCREEN_CELLS, stubs=4, lines=1 + bool(source.own_axis("deck_spans"))),
        [*(axis for axis in rows.row_axes(source) if axis not in gauges), *source.own_axis("live_load")],
        source.own_axis("span"),
        [*gauges, *source.own_axis("deck_spans")],
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    sections = sections_of(
        "gauges", layout.panels(), lambda panel: _GaugeTable(panel).build(), rows.section_of
    )
    return Chapter("Lightest gauge", [Paragraph(_INTRODUCTION), *notes], sections, layout.left_out)


class _GaugeTable(rows.SlabTable):
    def __init__(self, panel: Panel) -> None:
        super().__init__(panel, _STATED, ignored=[AT_ALLOWABLE.name])
        self._places = panel.layout.places(panel.layout.layers)
        counts = panel["deck_spans"][0, 0]
        self._counts = [f"{count:.0f}" for count in np.unique(counts)]
        self._layers = [np.flatnonzero(counts == count) for count in np.unique(counts)]
        passes = (panel["status"] == 0) & (panel["utilization"] <= 1)
        weights = np.where(passes, panel["deck_weight"], np.inf)
        # For each length of sheet, by row and column: the layer of the lightest gauge that passes.
        self._lightest = [
            np.where(
                passes[..., layers].any(axis=2), layers[weights[..., layers].argmin(axis=2)], -1
            ).tolist()
            for layers in self._layers
        ]
        statuses = self.source.meanings("status")
        answered = [statuses.index(name) for name in ("ok", "deck_not_listed", "ponding_unstable")]
        self._is_unknown = ~np.isin(panel["status"], answered)
        if self.source.axis_of("deck_spans") in panel.layout.layers and len(self._counts) == 1:
            self.conditions.append((self.source.record("deck_spans").label, self._counts[0]))

    def build(self) -> Section:
        columns = rows.columns(self.panel, "Lightest gauge")
        if len(self._counts) > 1:
            columns.insert(0, Column("Spans that a sheet covers", stub=True))
        return self.section(columns, [self._lines(row) for row in range(len(self.panel.rows))])

    def _lines(self, row: int) -> list[list[Cell]]:
        """Sheets of different lengths share a line if they take the same gauges."""
        alike: dict[tuple[tuple[str, str], ...], tuple[list[str], list[Cell]]] = {}
        for count, layers, lightest in zip(self._counts, self._layers, self._lightest, strict=True):
            cells = [self._gauge(row, column, layers, layer) for column, layer in enumerate(lightest[row])]
            alike.setdefault(tuple((cell.text, cell.mark) for cell in cells), ([], cells))[0].append(count)
        is_named = len(self._counts) > 1
        return [[*[Cell(either(counts))] * is_named, *cells] for counts, cells in alike.values()]

    def _gauge(self, row: int, column: int, layers: np.ndarray, layer: int) -> Cell:
        panel, at = self.panel, (row, column)
        if layer < 0:
            if (unknown := self._is_unknown[at][layers]).any():
                return Cell(DASH, mark=self.reason(panel["status"][at][layers][unknown]))
            return Cell(self.key.add(_NONE, "No gauge passes.", "shaded"), tone="shaded")
        case = self.source.address(panel.place_of(row, column) | self._places[layer])
        text = self.source.text("gauge", panel["gauge"].item(row, column, layer))
        mark = " ".join(self.cell_marks(row, column, [layer]))
        return Cell(text, mark=mark, variable="" if case is None else "gauge", case=case or ())


CHAPTERS = (ChapterPlan(32, lightest_gauge, complete=True),)
