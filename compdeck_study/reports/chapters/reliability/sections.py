"""The statistics, the methods side by side, the worst cases, and the proposed factors."""

from collections.abc import Iterable, Sequence

from compdeck_study.kinds.slab.limit_states import BY_NAME
from compdeck_study.kinds.slab.reliability import STATUSES
from compdeck_study.reports.chapters.comparison.wording import place_text
from compdeck_study.reports.chapters.reliability import figures
from compdeck_study.reports.chapters.reliability.figures import change_text, index_text
from compdeck_study.reports.chapters.reliability.proposal import FACTOR_STEP, Proposal, proposal_for
from compdeck_study.reports.chapters.reliability.scan import Tally
from compdeck_study.reports.chapters.table_key import Key
from compdeck_study.reports.document import (
    Block,
    Cell,
    Column,
    KeyEntry,
    Note,
    Paragraph,
    Row,
    Section,
    Table,
    printing,
)
from compdeck_study.reports.document.captions import said_once
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.recalculation import why_not_recalculated


def title_of(source: Source, tally: Tally) -> str:
    return f"{BY_NAME[tally.state].label}, {source.text('method', tally.method)}"


def _table(
    first: str, columns: Sequence[Column], lines: Iterable[Sequence[str]], key: Sequence[KeyEntry] = ()
) -> Table:
    rows = [Row([Cell(text) for text in line]) for line in lines]
    return Table([Column(first, stub=True, words=True), *columns], rows, key=key)


def _share(count: int, total: int) -> str:
    """Never 0 for a few."""
    return f"{printing.rounded(100 * count / total, 1, 'up'):.0f}" if total else printing.DASH


def _needed(tally: Tally, multiplier: float) -> str:
    sign = tally.factoring.sign
    factor = printing.rounded(tally.factoring.multiplier(multiplier), 100, "down" if sign == "φ" else "up")
    return f"{sign} {factor:.2f}"


def _in_use(tally: Tally) -> str:
    ends = dict.fromkeys(f"{factor:.2f}" for factor in sorted(map(tally.factoring.multiplier, tally.in_use)))
    return f"{tally.factoring.sign} {' to '.join(ends)}"


def statistics(source: Source, tallies: Sequence[Tally]) -> Section:
    block = source.study.reliability
    entries = {
        f"Resistance: {title_of(source, tally)}": ("Lognormal", entry)
        for tally in tallies
        if (entry := block["resistance"][tally.state].get(tally.method))
    } | {"Dead load": ("Normal", block["dead"]), "Live load": ("Gumbel", block["live"])}
    lines = [
        [name, law, f"{entry['bias']:.3f}", f"{entry['cov']:.3f}", entry.get("source", "The study")]
        for name, (law, entry) in entries.items()
    ]
    columns = [Column("Distribution", words=True), Column("Bias"), Column("COV"), Column("From", words=True)]
    cautions = ((name, text) for name, (_, entry) in entries.items() for text in entry.get("cautions", ()))
    notes = [Note(f"{names}. {text}") for names, text in said_once(cautions)]
    text = "The bias is the mean over the nominal value, and COV the coefficient of variation."
    if block["judgements"]:
        text += " Those of tests, material and fabrication are combined as in AISI S100 K2.1.1."
    return Section("Statistics", [Paragraph(text), _table("Variable", columns, lines), *notes])


def side_by_side(source: Source, tallies: Sequence[Tally]) -> Section:
    columns = [
        Column("Cases"),
        *(Column(head, group="Index β") for head in ("Least", "Mean", "Greatest")),
        Column("Under the target", "%"),
        *(Column(head, group="Factor") for head in ("In use", "For the target")),
    ]
    lines = [
        [
            title_of(source, tally),
            f"{tally.cases:,}",
            *map(index_text, (tally.worst[0].beta, tally.total / tally.cases, tally.greatest)),
            _share(tally.under_target, tally.cases),
            _in_use(tally),
            _needed(tally, tally.for_target),
        ]
        for tally in tallies
        if tally.cases
    ]
    text = (
        "The factor in use is the nominal against the design resistance, so it varies where a method factors "
        "each material. The factor for the target is the one that the worst case needs."
    )
    missing = [
        Paragraph(
            f"{title_of(source, tally)}: no index in {count:,} of {tally.statuses.total():,} cases. "
            + STATUSES[name]
        )
        for tally in tallies
        for name, count in tally.statuses.items()
        if count and name != "ok"
    ]
    shown: list[Block] = [_table("Limit state and method", columns, lines), Paragraph(text)] if lines else []
    return Section("Methods side by side", [*shown, *missing])


def worst_cases(source: Source, tally: Tally) -> Table:
    key, lines = Key(source), []
    for index, place in tally.worst:
        picks = {axis: [at] for axis, at in place.items()}
        ratio, factor = (
            source.read(f"{name}_{tally.state}", picks).item()
            for name in ("dead_to_live", "factor_for_target")
        )
        marks = key.cautions(int(source.read("cautions", picks).item())) if source.has("cautions") else []
        varied = {axis: at for axis, at in place.items() if len(tally.picks[axis]) > 1}
        case = place_text(source, varied) or "The case"
        lines.append([case, index_text(index), f"{ratio:.2f}", _needed(tally, factor), " ".join(marks)])
    columns = [*map(Column, ("β", "Dead over live", "For the target", "Notes"))]
    if not key.entries:
        columns, lines = columns[:-1], [line[:-1] for line in lines]
    return _table(title_of(source, tally), columns, lines, key.entries)


def proposed_factors(source: Source, tallies: Sequence[Tally]) -> Section:
    title = "Proposed factors"
    if reason := why_not_recalculated(source):
        return Section(title, [Note(f"Their effect is not shown: {reason}")])
    proposals = [found for method in source.study.methods if (found := proposal_for(source, method, tallies))]
    if not proposals:
        return Section(title, [Paragraph("No factor can be proposed.")])
    text = (
        "Each factor stands on the whole nominal resistance of its limit state, in place of the method's. "
        f"For a method with no proposal in the study, it is the multiple of {FACTOR_STEP} that brings every "
        "case to the target, but never past 1. A limit state that is not listed keeps its factors, even if "
        "it is under the target. The load factors stay as they are, and so do the tables elsewhere in this "
        "report. A case with no nominal resistance keeps its load."
    )
    blocks: list[Block] = [Paragraph(text), _indices(source, proposals), _loads(source, proposals)]
    for proposal in proposals:
        name = source.text("method", proposal.method)
        blocks += [Note(f"{name}: {proposal.left_out}")] if proposal.left_out else []
        blocks += figures.change_map(source, proposal, f"Change in the allowable live load [%]: {name}")
        blocks += figures.load_curve(source, proposal)
    return Section(title, blocks)


def _indices(source: Source, proposals: Sequence[Proposal]) -> Table:
    groups = ("Factor", "Least index β", "Under the target, %")
    columns = [
        *(Column(head, group=g) for g in groups for head in ("Now", "Proposed")),
        Column("By", words=True),
    ]
    lines = [
        [
            title_of(source, tally),
            _in_use(tally),
            f"{tally.factoring.sign} {effect.factor:.3f}".removesuffix("0"),
            *map(index_text, (tally.worst[0].beta, effect.least)),
            _share(tally.under_target, tally.cases),
            _share(effect.under_target, effect.cases),
            "The study" if effect.is_from_study else "The target",
        ]
        for proposal in proposals
        for effect in proposal.effects
        for tally in [effect.tally]
    ]
    return _table("Limit state and method", columns, lines)


def _loads(source: Source, proposals: Sequence[Proposal]) -> Table:
    columns = [
        *(Column(head, group="Cases") for head in ("With a load now", "Lower", "Higher", "Left with none")),
        *(Column(head, "%", "Change in the allowable live load") for head in ("Least", "Mean", "Greatest")),
    ]
    lines = [
        [
            source.text("method", p.method),
            *(f"{count:,}" for count in (p.loaded, p.lowered, p.raised, p.lost)),
            *map(change_text, (p.changes[0], p.total_change / p.loaded, p.changes[1])),
        ]
        for p in proposals
        if p.loaded
    ]
    return _table("Method", columns, lines)
