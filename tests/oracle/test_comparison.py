"""The comparison, summed in small blocks, against pandas on the whole table at once."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from slab_studies import ANY_METHOD_DECK, without, write_study

from compdeck_study import run_study
from compdeck_study.reports.chapters.comparison.extremes import Extremes
from compdeck_study.reports.chapters.comparison.pairs import Subject, find_pairs
from compdeck_study.reports.chapters.comparison.ratios import BAND_EDGES, Cover
from compdeck_study.reports.chapters.comparison.scan import scan
from compdeck_study.reports.chapters.shared.comparison import comparison
from compdeck_study.reports.document import Drawing, Table
from compdeck_study.reports.source import Source
from compdeck_study.reports.writers.spreadsheets import comparison_csv
from compdeck_study.results import read_results

OLD, NEW = "aisi-1975", "sdi-c-2017-asd"
# Each method lacks the constants of one gauge, and both lack those of the last.
DECKS = [
    ANY_METHOD_DECK,
    without(ANY_METHOD_DECK, "shear_bond") | {"gauge": 20},
    without(ANY_METHOD_DECK, "embossment") | {"gauge": 21},
    without(ANY_METHOD_DECK, "embossment", "shear_bond") | {"gauge": 22},
]


def source_of(folder, **changes):
    run_study(write_study(folder, decks=DECKS, **changes), folder / "out")
    return Source(read_results(folder / "out"))


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    return source_of(
        tmp_path_factory.mktemp("compared"),
        method=[OLD, NEW],
        gauge=[19, 20, 21, 22],
        slab_depth=["4.5 in", "5.25 in", "7 in"],
        span={"from": "5 ft", "to": "23 ft", "step": "1 ft"},
        shores=[0, 2],
        superimposed_dead_load=["0 psf", "90 psf"],
    )


@pytest.fixture(scope="module")
def cases(source):
    names = ["allowable_live_load", "utilization", "service_governing", "status"]
    data = source.results.dataset[names].load()
    old, new = (data.sel({"method": method}).to_dataframe()[names] for method in (OLD, NEW))
    for side in (old, new):
        usable = side.status.isin([0, source.meanings("status").index("ponding_unstable")])
        side["load"] = side.allowable_live_load.where(usable)
    both = old.add_suffix("_old").join(new.add_suffix("_new")).reset_index()
    return both.assign(ratio=both.load_new / both.load_old.where(both.load_old > 0))


@pytest.fixture(scope="module", params=[100, 10**6], ids=["in blocks", "whole"])
def tally(source, request):
    return scan(Subject(source), find_pairs(source), request.param)[0]


def test_every_case_is_counted_once(tally, cases):
    old, new = cases.load_old, cases.load_new
    expected = [
        (old > 0) & new.notna(),
        (old == 0) & (new > 0),
        (old == 0) & (new == 0),
        old.notna() & new.isna(),
        old.isna() & new.notna(),
        old.isna() & new.isna(),
    ]
    counts = [tally.count(cells) for cells in tally.cover]
    assert counts == [mask.sum() for mask in expected] and sum(counts) == len(cases)


def test_a_zero_baseline_is_counted_and_can_be_the_furthest_above(source, cases):
    turned = changed(source, report={"baseline": NEW})
    (tally,) = scan(Subject(turned), find_pairs(turned), 100)
    zero = cases[(cases.load_new == 0) & (cases.load_old > 0)]
    assert tally.cover[Cover.ZERO_BASELINE] == len(zero) > 0
    assert tally.most_above.cases[0].score == pytest.approx((cases.load_old - cases.load_new).max())


def test_distribution(tally, cases):
    ratios = cases.ratio.dropna()
    assert tally.distribution.bands.tolist() == np.histogram(ratios, [-1, *BAND_EDGES, np.inf])[0].tolist()
    for per_cent in (0, 5, 50, 95, 100):
        exact = np.percentile(ratios, per_cent, method="inverted_cdf")
        assert tally.distribution.percentile(per_cent) == pytest.approx(exact, rel=1.01e-4)


def test_worst_cases_and_their_inputs(tally, cases, source):
    difference = cases.load_new - cases.load_old
    for worst, scores in (
        (tally.highest, cases.ratio - 1),
        (tally.lowest, 1 - cases.ratio),
        (tally.most_above, difference),
        (tally.most_below, -difference),
    ):
        distinct = scores[scores > 0].round(9).drop_duplicates().nlargest(worst.most)
        assert worst.cases and [case.score for case in worst.cases] == pytest.approx(distinct.tolist())
        for case in worst.cases:
            inputs = pd.Series({axis: source.study.axes[axis][i] for axis, i in case.place.items()})
            assert scores[(cases[inputs.index] == inputs).all(axis=1)].item() == pytest.approx(case.score)


def test_of_tied_cases_the_largest_difference_stands():
    worst = Extremes(2)
    worst.add(np.array([1, 1, np.nan, 0.5]), np.array([3, 4, 9, 9]), lambda i: {"first": i})
    worst.add(np.array([0.2, 1, -1]), np.array([9, 7, 9]), lambda i: {"second": i})
    assert [case.place for case in worst.cases] == [{"second": 1}, {"first": 3}]


def test_limit_states_and_verdicts(tally, cases):
    covered = cases.dropna(subset=["load_old", "load_new"])
    groups = covered.groupby(["service_governing_old", "service_governing_new"]).ratio
    rows = list(tally.transitions["service_governing"].rows())
    assert {row[:2]: row[2] for row in rows} == groups.size().to_dict()
    assert {row[:2]: row[3][2] for row in rows} == pytest.approx(groups.max().to_dict(), nan_ok=True)
    solved = cases[(cases.status_old == 0) & (cases.status_new == 0)]
    matrix = pd.crosstab(solved.utilization_old > 1, solved.utilization_new > 1)
    assert tally.verdicts[:2, :2].tolist() == matrix.to_numpy().tolist() and tally.verdicts.sum() == len(
        cases
    )
    lenient = solved[(solved.utilization_old > 1) & (solved.utilization_new <= 1)]
    by_span = lenient.span.value_counts().reindex(range(5, 24), fill_value=0)
    assert by_span.any() and tally.by_label["span"]["only_other_passes"].tolist() == by_span.tolist()


def test_drivers_are_shares_of_variance(tally, cases):
    positive = cases[cases.ratio > 0]
    logs, drivers = np.log(positive.ratio), tally.drivers()
    assert len(drivers) == 5 and drivers[0].share == max(driver.share for driver in drivers)
    for driver in drivers:
        means = logs.groupby(positive[driver.axis]).transform("mean")
        assert driver.share == pytest.approx(means.var() / logs.var(), abs=1e-9)


def test_csv_files(source, cases, tmp_path):
    assert comparison_csv.write_tables(source, tmp_path) == []
    rows = pd.read_csv(tmp_path / "comparison-method.csv")
    ours = rows.sort_values(["Gauge", "Slab depth [in]", "Span [ft]", "Rows of shores"], kind="stable")
    theirs = cases.sort_values(["gauge", "slab_depth", "span", "shores", "superimposed_dead_load"])
    assert ours.Ratio.tolist() == pytest.approx(theirs.ratio.tolist(), abs=5.1e-5, nan_ok=True)
    loads = ours["Compared: Allowable live load [psf]"].tolist()
    assert loads == pytest.approx(np.floor(theirs.load_new).tolist(), nan_ok=True)
    summary = pd.read_csv(tmp_path / "comparison-summary.csv").iloc[0]
    assert {name: summary[f"Cases: {name}"] for name in set(rows.Coverage)} == dict(
        rows.Coverage.value_counts()
    )


def changed(source, dataset=None, **study):
    results = source.results
    dataset = results.dataset if dataset is None else dataset
    return Source(replace(results, dataset=dataset, study=replace(source.study, **study)))


def summary_of(source):
    (table,) = comparison(source, "paper").sections[0].blocks
    return [[cell.text for cell in row.cells] for row in table.rows]


def test_the_baseline_is_the_first_or_the_chosen(source, cases):
    titles = ["SDI C-2017 (ASD)", "AISI tentative criteria (1975)"]
    assert summary_of(source)[0][:3] == [*titles, f"{cases.ratio.count():,}"]
    with_ratio = ((cases.load_new > 0) & cases.load_old.notna()).sum()
    assert summary_of(changed(source, report={"baseline": NEW}))[0][:3] == [*titles[::-1], f"{with_ratio:,}"]


def test_it_uses_what_is_stored(source):
    dataset = source.results.dataset
    by_verdict = comparison(changed(source, dataset[["status", "utilization"]]), "paper")
    assert "compared is the utilization" in by_verdict.introduction[0].text
    assert len(summary_of(changed(source, dataset[["status", "allowable_live_load"]]))[0]) == 9
    assert (
        "Nothing is compared"
        in comparison(changed(source, dataset[["status"]]), "paper").introduction[0].text
    )


def test_named_sets_two_axes_and_hostile_labels(tmp_path):
    rules = {"<b>old": {"method": OLD}, "=new": {"method": NEW, "deflection_limit": 480}}
    source = source_of(tmp_path, method=None, rules=rules, inertia_model=["average", "branson"])
    assert [row[:3] for row in summary_of(source)] == [["=new", "<b>old", "2"], ["branson", "average", "2"]]
    blocks = [block for section in comparison(source, "screen").sections for block in section.blocks]
    lines = [[cell.text for cell in row.cells] for b in blocks if isinstance(b, Table) for row in b.rows]
    assert ["Deflection limit, span over", "360", "480"] in lines
    drawings = "".join(block.svg for block in blocks if isinstance(block, Drawing))
    assert "&lt;b&gt;old" in drawings and "<b>" not in drawings
    comparison_csv.write_tables(source, tmp_path)
    assert set(pd.read_csv(tmp_path / "comparison-method.csv").Compared) == {"'=new"}
    assert len(pd.read_csv(tmp_path / "comparison-inertia-model.csv")) == 2


def test_one_case_of_each_method(tmp_path):
    """McCabe's 157.5 psf by allowable stress, less his 28 psf of dead load, against his 104.0."""
    source = source_of(tmp_path, method=[OLD, "allowable-stress"])
    assert float(summary_of(source)[0][6]) == pytest.approx((157.5 - 28) / 104.0, abs=0.011)
    comparison_csv.write_tables(source, tmp_path)
    assert len(pd.read_csv(tmp_path / "comparison-method.csv")) == 1
