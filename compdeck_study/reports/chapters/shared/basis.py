"""The basis of design: inputs, defaults, methods, and the cases that have no result."""

from collections.abc import Mapping

from compdeck_study.kinds.deck_file import GEOMETRY_PARAMETERS
from compdeck_study.kinds.declarations import Condition, Method, Parameter
from compdeck_study.kinds.kind import NOT_ASKED
from compdeck_study.kinds.scope import HEADS
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.shared.data_tables import data_sections
from compdeck_study.reports.chapters.shared.notes import rounding_notes
from compdeck_study.reports.document import (
    Block,
    Bullets,
    Cell,
    Chapter,
    Column,
    Note,
    Paragraph,
    Row,
    Section,
    Table,
    printing,
)
from compdeck_study.reports.source import Source

_ORIGINS = {"study": "Study", "default": "Default", "method": "Default of the method"}
_MOST_VALUES = 30
_MOST_SETS = 200


def basis_of_design(source: Source, medium: Medium) -> Chapter:
    kind, statuses = source.kind, _statuses(source)
    return Chapter(
        "Basis of design",
        [] if statuses else [Paragraph("Every case has a result, and none carries a caution.")],
        [
            Section("Inputs", [_words_table(["Parameter", "Value", "From"], _inputs(source))]),
            *(_method(source, kind.methods[name]) for name in source.study.methods),
            Section("Assumptions", [Bullets([*kind.notes, *rounding_notes(source)])]),
            *([Section("Statuses and cautions", statuses)] if statuses else []),
            *data_sections(source),
            *_readings(source),
        ],
    )


def _words_table(heads: list[str], rows: list[list[str]]) -> Table:
    columns = [Column(head, stub=True, words=True) for head in heads]
    return Table(columns, [Row([Cell(text) for text in row]) for row in rows])


def _readings(source: Source) -> list[Section]:
    heads = ["Heading in the file", "Read as", "Unit", "How"]
    sections = []
    for layout in source.kind.tables:
        if (table := source.study.tables.get(layout.key)) and table.readings:
            labels = {"": "Not read"} | {column.name: column.label for column in layout.columns}
            rows = [
                [r.heading or printing.DASH, labels.get(r.column, r.column), r.unit, r.how]
                for r in table.readings
            ]
            sections.append(Section(f"How the {layout.label} was read", [_words_table(heads, rows)]))
    return sections


def _inputs(source: Source) -> list[list[str]]:
    """Older results had no part in the parameters that were added since."""
    known = {*source.basis["parameters"], *source.results.manifest["study"]["parameters"]}
    filed = [p for p in GEOMETRY_PARAMETERS if p.name in source.parameters and p.name in known]
    filed = [p for p in filed if p.name not in source.study.settings]
    rows = []
    for name, parameter in source.parameters.items():
        if filed and name == filed[0].name:
            is_all = len(filed) == len(GEOMETRY_PARAMETERS)
            label = "Shape, thickness and grade of the deck" if is_all else "The rest of the deck's profile"
            rows.append([label, printing.in_words(parameter.fallback), "Default"])
        elif name in known and all(name != p.name for p in filed):
            rows += _input(source, parameter)
    return rows


def _input(source: Source, parameter: Parameter) -> list[list[str]]:
    """One row, or one for each label of a set, so that no row outgrows a page."""
    setting = source.study.settings.get(parameter.name)
    if setting is None:
        follows = any(parameter.name in group for group in source.kind.alternatives)
        return [[parameter.label, printing.in_words(parameter.fallback), "Derived" if follows else "Default"]]
    texts = [
        f"{parameter.fallback} (default)"
        if value is None
        else printing.given(value, parameter.measure, source.units, with_unit=True)
        for value in setting.values
    ]
    if parameter.name == "shores":
        texts = ["none" if text == "0" else text for text in texts]
    if parameter.name == "method":
        texts = [f"{source.text('method', name)} ({name})" for name in texts]
    origin = _ORIGINS[setting.origin]
    if own := source.study.own_values.get(parameter.name):
        text_of = dict(zip(setting.values, texts, strict=True))
        lists = {
            label: [text_of[value] for value in own.by_label[str(label)] if value in text_of]
            for label in source.study.axes[own.sets][:_MOST_SETS]
        }
        origin = f"{origin}, by {source.axis_title(own.sets).lower()}"
        return [
            [parameter.label, f"{k}: {printing.listed(v, _MOST_VALUES)}", origin] for k, v in lists.items()
        ]
    if setting.axis in (None, parameter.name):
        count = f" ({len(texts):,} values)" if len(texts) > _MOST_VALUES else ""
        return [[parameter.label, printing.listed(texts, _MOST_VALUES) + count, origin]]
    labels = source.study.axes[str(setting.axis)]
    pairs = [f"{label}: {text}" for label, text in zip(labels[:_MOST_SETS], texts, strict=False)]
    if len(labels) > _MOST_SETS:
        pairs.append(f"and {len(labels) - _MOST_SETS:,} more, in manifest.json")
    origin = f"{origin}, by {source.axis_title(str(setting.axis)).lower()}"
    return [[parameter.label, "; ".join(pairs[i : i + 10]), origin] for i in range(0, len(pairs), 10)]


def _method(source: Source, method: Method) -> Section:
    checks = [
        [state.label, state.mark, state.stage.capitalize(), method.checks.get(state.name, "Not checked.")]
        for state in source.kind.limit_states
    ]
    blocks: list[Block] = [Note(f"How well it is confirmed: {method.confirmation}")]
    if checks:
        blocks.append(_words_table(["Limit state", "Mark", "Stage", "Check"], checks))
    if scope := source.basis["methods"][method.name].get("scope"):
        blocks.append(_words_table([*HEADS], scope))
    if method.notes:
        blocks.append(Bullets(method.notes))
    return Section(f"Method: {method.title}", blocks)


def _statuses(source: Source) -> list[Block]:
    def occurring(name: str, sort: str, conditions: Mapping[str, Condition]) -> list[list[str]]:
        counts = source.counts(name).items()
        return [
            [key, sort, f"{n:,}", conditions[key].explanation]
            for key, n in counts
            if key in conditions and key != NOT_ASKED.name
        ]

    rows = [
        *occurring("status", "Status", source.kind.all_reasons),
        *occurring("cautions", "Caution", source.kind.all_cautions),
    ]
    if unstored := sorted({"status", "cautions"} & source.unstored):
        note = Note(f"The study does not store {' or '.join(unstored)}, so no count is given of them.")
        return [note, *([_words_table(["Name", "Sort", "Cases", "Meaning"], rows)] if rows else [])]
    if not rows:
        return []
    asked = source.study.asked_cases
    summary = f"Cases with a full result: {source.counts('status').get('ok', 0):,} of {asked:,}."
    return [Paragraph(summary), _words_table(["Name", "Sort", "Cases", "Meaning"], rows)]


CHAPTERS = (ChapterPlan(99, basis_of_design, "basis"),)
