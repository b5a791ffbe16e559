"""The report of tests against methods."""

from compdeck_study.fitting.judging import TARGETS, Judgement, Verdicts
from compdeck_study.kinds import measures as m
from compdeck_study.mechanics import calibration
from compdeck_study.reports.document import (
    Block,
    Bullets,
    Chapter,
    Column,
    Document,
    Drawing,
    Note,
    Paragraph,
    Section,
    Table,
)
from compdeck_study.reports.document.captions import said_once
from compdeck_study.reports.fit.numbers import (
    aisi_factors,
    en_factors,
    measured,
    ratios,
    significant,
    title_of,
)
from compdeck_study.reports.fit.parts import left_out, on_tests, over, rows_of, words
from compdeck_study.reports.fit.plot import svg_of_judgement

_METHOD = (
    "A test is set against each method's check of the way it failed, at its measured sizes and strengths and "
    "with no factors. Shear-bond constants are those for design, with the reductions of their fit.",
    "A tested strength includes the weight of a slab that was cast fully shored, except for shear-bond by "
    "the criteria of 1975. A brittle test counts in full.",
    "The practice allowable-stress has no nominal strength, and is not judged. Nor is vertical shear.",
    f"AISI S100 K2.1.1: φ = {calibration.AISI_CALIBRATION} Mm Fm Pm exp(−β₀ √(VM² + VF² + CP VP² + "
    f"{calibration.AISI_LOAD_COV}²)), and Ω = 1.6/φ. VP is at least {calibration.AISI_LEAST_COV}. The load "
    "terms are those of a live load five times the dead load, which few slabs have: a study with a "
    "reliability block uses each slab's own.",
    "EN 1990 D.8: b and Vδ are the model's correction and scatter, Vrt = √(VM² + VF²), and β = 3.8 with a "
    "share of 0.8 on the resistance. γM is the characteristic over the design resistance. γM* is the "
    "method's own prediction over the design resistance, and so is the one to compare with its factor. It "
    f"needs {calibration.EN_LEAST_TESTS} tests.",
)
_CONFIRMATION = (
    "How well it is confirmed: neither standard was read. EN 1990's Tables D1 and D2 are reproduced. The "
    "other constants, and D.8, are from memory, and no published calibration confirms them."
)


def document_of(verdicts: Verdicts) -> Document:
    found = [judgement for judgement in verdicts.judgements if judgement.has_statistics]
    cautions = said_once((title_of(j), caution) for j in verdicts.judgements for caution in j.cautions)
    notes: list[Block] = [
        *(Note(f"{titles}: {caution}") for titles, caution in cautions),
        *(Paragraph(f"{title_of(j)}: not judged, as {'; '.join(j.skipped)}.") for j in verdicts.silent),
    ]
    sections = [
        Section("Test over predicted", [*([_ratios(found)] if found else []), *notes]),
        *([Section("Factors", _factors(found))] if found else []),
        left_out(verdicts.left_out),
        Section("Method", [Bullets(_METHOD), Note(_CONFIRMATION)]),
    ]
    chapters = [Chapter("The methods side by side", [], sections)]
    chapters += [_chapter(verdicts, judgement) for judgement in verdicts.judgements]
    facts = [("Decks and constants", ", ".join(verdicts.sources) or "Fitted to these tests")]
    return on_tests(verdicts.programme, "Tests against methods", "Judgement of methods", facts, chapters)


def _ratios(found: list[Judgement]) -> Table:
    heads = ("Tests", "Fitted to", "Mean", "Coefficient of variation", "Least", "Correlation")
    lines = [
        [
            title_of(judgement),
            str(len(judgement.predictions)),
            str(sum(prediction.is_own for prediction in judgement.predictions)),
            *ratios(judgement),
        ]
        for judgement in found
    ]
    return Table([words("Method"), *map(Column, heads)], rows_of(lines))


def _factors(found: list[Judgement]) -> list[Block]:
    columns = [
        words("Method"),
        *(Column(head, group=f"AISI, β₀ = {target}") for target in TARGETS for head in ("φ", "Ω")),
        *(Column(head, group="EN 1990 D.8") for head in ("b", "Vδ", "γM", "γM*")),
    ]
    lines = [
        [title_of(j), *(t for target in TARGETS for t in aisi_factors(j, target)), *en_factors(j)]
        for j in found
    ]
    assumed = {
        f"For {j.model.limit_state.replace('_', '-')}, Mm = {j.material.bias:.2f}, "
        f"VM = {j.material.cov:.2f}, Fm = {j.fabrication.bias:.2f} and VF = {j.fabrication.cov:.2f}.": None
        for j in found
    }
    text = (
        f"AISI S100 asks for β₀ = {TARGETS[0]} of members and {TARGETS[1]} of connections. The scatter of "
        f"materials and fabrication is assumed, not measured by these tests. {' '.join(assumed)}"
    )
    return [Table(columns, rows_of(lines)), Paragraph(text)]


def _chapter(verdicts: Verdicts, judgement: Judgement) -> Chapter:
    units = verdicts.programme.units
    unit = judgement.model.measure.unit(units)
    quantity = "End shear" if judgement.model.measure is m.FORCE_PER_WIDTH else "Moment"
    inputs = {
        "shear_span": ("Shear span", m.DEPTH),
        "depth": ("Depth", m.DEPTH),
        "concrete_strength": ("f′c", m.STRESS),
    }
    columns = [
        *map(words, ("Test", "Deck", "Gauge")),
        *(Column(head, measure.unit(units).symbol) for head, measure in inputs.values()),
        *(Column(head, unit.symbol, quantity) for head in ("Tested", "Predicted")),
        Column("Ratio"),
    ]
    lines = [
        [
            p.specimen.name,
            p.specimen.deck,
            str(p.specimen.gauge),
            *(measured(getattr(p.specimen, name), measure, units) for name, (_, measure) in inputs.items()),
            *(significant(value / unit.size) for value in (p.tested, p.predicted)),
            over(p.tested, p.predicted),
        ]
        for p in judgement.predictions
    ]
    plots = Section("Plots", [Drawing(svg_of_judgement(judgement, units, quantity))])
    sections = [plots, Section("Tests", [Table(columns, rows_of(lines))])]
    return Chapter(title_of(judgement), [*map(Note, judgement.cautions)], sections)
