"""Tables of wet deflection and ponding."""

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.slab import rows
from compdeck_study.reports.document import Block, Cell, Chapter, Column, Note, Paragraph, Section
from compdeck_study.reports.document.printing import DASH, listed, unit_of
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.panel_sections import sections_of
from compdeck_study.reports.source.panels import Layout, Panel

DEFLECTION = "deck_deflection"
PONDING = {
    "ponding_depth": "Ponding depth",
    "ponding_weight": "Ponding weight",
    "ponding_share": "Ponding share",
    "concrete_volume_with_ponding": "Total concrete",
}
_STATED = (
    "deck",
    "method",
    "concrete_density",
    "deck_spans",
    "shores",
    "ponding",
    "ponding_allowance",
    "span",
)
_CELLS = {"paper": 2_200, "screen": 20_000}  # on paper, for each deck
_LEAST_DECKS, _MOST_DECKS = 3, 20


def ponding(source: Source, medium: Medium) -> Chapter:
    models = set(source.study.settings["ponding"].values)
    computed = models != {"none"}
    spans = source.own_axis("span")
    decks = min(max(len(rows.deck_names(source)), _LEAST_DECKS), _MOST_DECKS)
    cells = _CELLS[medium] * (decks if medium == "paper" else 1)
    layout = Layout(
        source,
        [*rows.SLAB, DEFLECTION, *PONDING, "construction_utilization"],
        rows.room(source, cells, stubs=5, lines=1 + computed * len(PONDING)),
        rows.row_axes(source),
        spans,
        cut_first=[*rows.layouts_cut(source), *((axis, size) for size in (13, 7, 5) for axis in spans)],
        cut_last=rows.axes_of(source, "deck", "method"),
    )
    text = "Deflection is of the deck under wet concrete, on rigid supports. No waste is allowed for."
    if computed:
        text += (
            " Ponding is the concrete that fills the sag under a level pour: as a mean depth, a weight,"
            " and a share of the nominal concrete. The total concrete includes it."
        )
    introduction: list[Block] = [Paragraph(text), *([_not_computed(source)] if "none" in models else [])]
    sections = sections_of("ponding", layout.panels(), _quantities, rows.section_of)
    return Chapter("Wet deflection and ponding", introduction, sections, layout.left_out)


def _not_computed(source: Source) -> Note:
    allowances = sorted({float(value or 0) for value in source.study.settings["ponding_allowance"].values})
    amounts = listed([source.text("ponding_allowance", value) for value in allowances], 6, " or ")
    stand_in = (
        f"A flat allowance of {amounts} on the form stands in for it, as each table says."
        if any(allowances)
        else "No flat allowance stands in for it."
    )
    return Note(
        f"Ponding is not computed where the ponding model is “none”. {stand_in} The concrete is then "
        "the nominal quantity, and a level pour will take more."
    )


def _quantities(panel: Panel) -> Section:
    source, table = panel.source, rows.SlabTable(panel, (*_STATED, *rows.stated_of_the_form(panel.source)))
    computed = panel["ponding"][..., 0] != "none"
    labels = {DEFLECTION: "Deck deflection", **(PONDING if computed.any() else {})}
    titles = {
        name: f"{label}, {unit_of(source.record(name).measure, source.units)}"
        for name, label in labels.items()
    }
    passes = panel["construction_utilization"][..., 0] <= 1

    def cell(name: str, row: int, column: int) -> Cell:
        if name in PONDING and not computed[row, column]:
            table.key.add(f"{DASH} nc", "Ponding is not computed.")
            return Cell(DASH, mark="nc")
        result = table.result(name, row, column)
        if passes[row, column] or result.value is None:
            return result
        table.key.add("Shaded", "The deck does not pass as a form with these shores.", "shaded")
        return result.styled(tone="shaded")

    several = len(labels) > 1
    nominal = table.of_rows(["concrete_volume"])
    columns = [
        *(source.column(name, "Nominal concrete", stub=True) for name in nominal),
        *([Column("Quantity", stub=True, words=True)] if several else []),
        *rows.columns(panel, "Value" if several else f"Wet {titles[DEFLECTION].lower()}"),
    ]
    lines = [
        [
            [
                *(table.result(volume, row) if name == DEFLECTION else Cell("") for volume in nominal),
                *([Cell(title)] if several else []),
                *(cell(name, row, column) for column in range(len(panel.columns))),
            ]
            for name, title in titles.items()
        ]
        for row in range(len(panel.rows))
    ]
    return table.section(columns, lines, strengths=False)


CHAPTERS = (ChapterPlan(37, ponding, arrangeable=True),)
