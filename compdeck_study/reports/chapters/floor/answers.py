"""Which floor to build: the best for each bay, their checks and plans, and what is traded for what."""

from collections.abc import Iterator, Sequence
from math import isnan, prod

from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.floor import search
from compdeck_study.reports.chapters.floor.chosen import Chosen, conditions, question_title
from compdeck_study.reports.chapters.floor.plan import plan
from compdeck_study.reports.chapters.table_key import Key
from compdeck_study.reports.document import (
    Block,
    Cell,
    Chapter,
    Column,
    Figure,
    Note,
    Paragraph,
    Row,
    Section,
    Table,
    charts,
    printing,
)
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.thinning import left_out, thin

_MOST_LISTED = {"paper": 120, "screen": 400}
_MOST_DETAILED = {"paper": 12, "screen": 24}
_MOST_CURVES = len(charts.LINE_COLOURS)

_BUILT = (
    *("beam", "girder", "beam_spaces", "steel_yield_strength", "deck", "gauge", "deck_spans", "slab_depth"),
    *("concrete_density", "concrete_strength", "shoring", "shores", "beam_studs_required"),
    *("girder_studs_required", "girder_end_studs", "beam_camber_provided", "girder_camber_provided"),
)
_IN_SUMMARY = {
    *("beam", "girder", "beam_spaces", "deck", "gauge", "slab_depth", "topping", "concrete_density"),
    *("composite_ratio", "girder_composite_ratio", "studs", "girder_studs", "shoring"),
    *("beam_camber", "girder_camber", "camber_ratio"),
}
QUANTITIES = (
    *("steel_quantity", "deck_quantity", "stud_quantity", "concrete_quantity", "floor_depth"),
    *("cost", "embodied_carbon"),
)
BEHAVIOUR = (
    *("ponding_depth", "beam_ponding_weight", "girder_ponding_weight"),
    *("natural_frequency", "effective_weight", "peak_acceleration", "acceleration_limit"),
)
_TRADED = {
    ("floor_depth", "total_steel_quantity"): "The steel that a shallower floor takes.",
    ("peak_acceleration", "total_steel_quantity"): "The steel that a steadier floor takes.",
    ("embodied_carbon", "cost"): "The cost of less carbon.",
}
_NEEDED = ("utilization", "governing", "cautions", *_BUILT, *QUANTITIES, *search.GOALS.values())


def _answers(source: Source, most: int, pairs: Sequence[search.Pair] = ()) -> tuple[list[search.Answer], str]:
    source.require(_NEEDED)
    is_complete = source.wishes.complete
    picks = thin(
        source, search.question_axes(source), lambda sizes: is_complete or prod(sizes.values()) <= most
    )
    answers = (search.answer(source, place, pairs) for place in search.places(picks))
    return [answer for answer in answers if answer.tried], left_out(source, picks)


def _tally(answer: search.Answer) -> str:
    lacking = f", and {answer.without_result:,} have no result" if answer.without_result else ""
    passing = f"{answer.passing:,}" if answer.passing else "None"
    return f"{passing} of {answer.tried:,} floors pass{lacking}."


def best_floors(source: Source, medium: Medium) -> Chapter:
    answers, omitted = _answers(source, _MOST_LISTED[medium])
    choices = [source.axis_title(axis).lower() for axis in search.choice_axes(source)]
    text = (f"The study chooses the {', '.join(choices)}. " if choices else "") + (
        "Only a floor that passes every check is chosen. The lightest has the least steel in its frame and "
        "deck together. Cost and carbon are at the study's own rates, where it gives them. A member's studs "
        "are in brackets; of three counts, the second is for the middle space. c is the camber."
    )
    sections = [Section(question_title(source, a.question), list(_summary(source, a))) for a in answers]
    return Chapter("Which floor to build", [Paragraph(text)], sections, omitted)


def _summary(source: Source, answer: search.Answer) -> Iterator[Block]:
    yield Paragraph(_tally(answer)) if answer.passing else Note(_tally(answer))
    if not answer.best:
        yield Paragraph(_why_none(source, answer))
        return
    key, floors = Key(source), {goal: Chosen(source, place) for goal, place in answer.best.items()}
    heads = {"total_steel_quantity": "Steel", "cost": "Cost", "embodied_carbon": "Carbon"}
    shown = [name for name in heads if any(not isnan(floor[name]) for floor in floors.values())]
    columns = [
        Column("Goal", stub=True, words=True),
        *(Column(head, words=True) for head in ("Beams", "Girder", "Deck and slab")),
        *(source.column(name, heads[name]) for name in shown),
        Column("Utilization"),
        Column("Governed by", words=True),
    ]
    rows = [
        Row(
            [
                Cell(goal, below=_other_choices(source, floor)),
                Cell(floor.text("beam"), below=f"at {floor.text('beam_spacing')}\n{_built(floor, 'beam')}"),
                Cell(floor.text("girder"), below=_built(floor, "girder")),
                Cell(
                    floor.text("deck"),
                    below=f"gauge {floor.text('gauge')}\n{floor.text('slab_depth')}, "
                    f"{floor.text('concrete_density')}",
                ),
                *map(floor.cell, shown),
                floor.utilization("utilization", key),
                _governed_by(floor, key),
            ]
        )
        for goal, floor in floors.items()
    ]
    yield Table(columns, rows, conditions(source, answer.question), key.entries)


def _other_choices(source: Source, floor: Chosen) -> str:
    """What else was chosen for this floor, without which it may not pass."""
    return "\n".join(
        f"{source.axis_title(axis)}: {source.axis_label(axis, floor.place[axis])}"
        for axis in search.choice_axes(source)
        if not set(source.carried_by(axis)) & search.CHOICES <= _IN_SUMMARY
    )


def _built(floor: Chosen, member: str) -> str:
    is_shored = floor.text("shoring") in (f"{member}s", "both") or (member == "beam" and floor["shores"] > 0)
    return floor.fittings(member) + ("\nshored" if is_shored else "")


def _governed_by(floor: Chosen, key: Key) -> Cell:
    return Cell(floor.governing, mark=floor.cautions(key))


def _why_none(source: Source, answer: search.Answer) -> str:
    status = source.meanings("status")[int(Chosen(source, answer.question)["status"])]
    return f"The first of them has this reason. {source.kind.all_reasons[status].explanation}"


def chosen_floors(source: Source, medium: Medium) -> Chapter | None:
    answers, omitted = _answers(source, _MOST_DETAILED[medium])
    sections = []
    for answer in (answer for answer in answers if answer.best):
        floors = {goal: Chosen(source, place) for goal, place in answer.best.items()}
        goal, first = next(iter(floors.items()))
        blocks: list[Block] = [plan(first, goal), _details(source, answer, floors)]
        sections.append(Section(question_title(source, answer.question), blocks))
    text = (
        "What each is made of, per unit of floor; its pour and vibration; and the utilization of every check."
    )
    return Chapter("The chosen floors", [Paragraph(text)], sections, omitted) if sections else None


def _details(source: Source, answer: search.Answer, floors: dict[str, Chosen]) -> Table:
    key, rows, each = Key(source), list[Row](), floors.values()

    def add(label: str, unit: str, cells: list[Cell], starts_group: bool = False) -> None:
        if any(found.text not in (printing.DASH, "") for found in cells):
            rows.append(Row([Cell(label), Cell(unit), *cells], starts_group and bool(rows)))

    choices = search.choice_axes(source)
    for axis in filter(source.is_set, choices):
        add(source.axis_title(axis), "", [Cell(source.axis_label(axis, f.place[axis])) for f in each])
    varied = [name for axis in choices if not source.is_set(axis) for name in source.carried_by(axis)]
    for group in (dict.fromkeys([*_BUILT, *varied]), QUANTITIES, BEHAVIOUR):
        for index, name in enumerate(filter(source.has, group)):
            column = source.column(name)
            add(column.head, column.unit, [floor.cell(name) for floor in each], index == 0)
    member = ""
    for state in source.kind.limit_states:
        name, is_new = f"utilization_{state.name}", not state.name.startswith(f"{member}_")
        member = state.name.partition("_")[0]
        if source.has(name) and any(floor[name] != 0 for floor in each):
            add(state.label, "utilization", [floor.utilization(name, key) for floor in each], is_new)
    add("Utilization", "", [floor.utilization("utilization", key) for floor in each], True)
    add("Cautions", "", [Cell(floor.cautions(key)) for floor in each])
    columns = [Column("", stub=True, words=True), Column("Unit", stub=True, words=True), *map(Column, floors)]
    return Table(columns, rows, conditions(source, answer.question), key.entries)


def trade_offs(source: Source, medium: Medium) -> Chapter | None:
    pairs = [pair for pair in _TRADED if all(map(source.has, pair))]
    answers, omitted = _answers(source, _MOST_CURVES, pairs)
    figures: list[Block] = []
    for pair in pairs:
        series = [
            charts.Series(
                printing.shortened(question_title(source, a.question), 60), *a.fronts[pair].T.tolist()
            )
            for a in answers
            if len(a.fronts.get(pair, ()))
        ]
        if series:
            chart = charts.Lines(source.titled(pair[0]), source.titled(pair[1]), series)
            figures.append(Figure(chart, caption=_TRADED[pair]))
    if all(answer.passing < 2 for answer in answers) or not figures:
        return None
    text = (
        "Each point is a floor that passes, and that no other betters in both of the things plotted. A "
        "single point means that one floor is best in both. The floors are in tables/passing-floors.csv."
    )
    return Chapter("Trade-offs", [Paragraph(text), *figures], [], omitted)


CHAPTERS = (ChapterPlan(5, best_floors), ChapterPlan(6, trade_offs), ChapterPlan(7, chosen_floors))
