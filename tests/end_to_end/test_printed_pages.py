"""Where pages break under both engines, and the words on them."""

import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from report_reading import in_memory, write, write_study

from compdeck_study.pdf_choice import ENGINE_VARIABLE, ENGINES
from compdeck_study.reports.chapters.contents import build_document
from compdeck_study.reports.chapters.slab.profile import profile_drawing
from compdeck_study.reports.document import (
    Cell,
    Chapter,
    Column,
    Document,
    Drawing,
    Heading,
    KeyEntry,
    Look,
    Paragraph,
    Row,
    Section,
    Table,
)
from compdeck_study.reports.document.captions import said_once, under_headings
from compdeck_study.reports.source import Source
from compdeck_study.reports.writers import pdf
from compdeck_study.reports.writers.pdf.engines import load_error
from compdeck_study.shipped import TEMPLATES

STUDIES = Path(__file__).parents[2] / "studies"
COLUMNS = [Column(f"Column{index}") for index in range(8)]


@pytest.fixture(params=ENGINES)
def engine(request, monkeypatch):
    if error := load_error(request.param):
        pytest.skip(error)
    monkeypatch.setenv(ENGINE_VARIABLE, request.param)


def table(name, count, conditions=(), key="Caution"):
    rows = [Row([Cell(f"{name}r{index}."), *[Cell("1")] * 7]) for index in range(count)]
    return Table(COLUMNS, rows, conditions, [KeyEntry("c1", key)])


def printed(folder, sections, templates=None):
    chapter = under_headings(Chapter("Chapter", [], sections), [], is_paged=True)
    document = Document("Title", "", [], "", "", "letter", [chapter], look=Look(templates=templates or {}))
    pdf.write_document(document, folder / "own.pdf")
    reader = PdfReader(folder / "own.pdf")
    return reader, [page.extract_text() for page in reader.pages[1:]]


def by_live_load(count):
    """Only one of these fits whole on a page."""
    conditions = [[("Live load", f"{n}0 psf"), ("Gauge", "20")] for n in range(1, count + 1)]
    key = "A long caution. " * 50
    return [
        Section(f"Live load {n}0 psf", [table(f"t{n}", 26, pairs, key)])
        for n, pairs in enumerate(conditions, 1)
    ]


def test_a_table_runs_on_with_its_heading_conditions_and_key_and_one_bookmark(engine, tmp_path):
    reader, pages = printed(tmp_path, by_live_load(6))
    assert len(pages) <= 4
    marks = {mark.title: reader.get_destination_page_number(mark) - 1 for mark in reader.outline[-1]}
    assert len(reader.outline[-1]) == 6
    for n in range(1, 7):
        rows = {number: count for number, page in enumerate(pages) if (count := page.count(f"t{n}r"))}
        assert sum(rows.values()) == 26
        assert min(rows.values()) >= 5
        assert [number for number in rows if pages[number].lower().count(f"load {n}0 psf") == 1] == [*rows]
        assert marks[f"Live load {n}0 psf"] == min(rows)
    for page in pages:
        assert len({*re.findall(r"t(\d)r", page)}) == page.count("Gauge 20") == page.count("c1")


def test_a_table_stays_whole_if_its_heading_would_be_left_behind(engine, tmp_path):
    sections = [Section(part.title, [Paragraph("Words"), *part.blocks]) for part in by_live_load(3)]
    _, pages = printed(tmp_path, sections)
    assert all(sum(f"t{n}r" in page for page in pages) == 1 for n in (1, 2, 3))


def test_no_heading_is_lost_to_an_older_copy_of_blocks_html(engine, tmp_path):
    lines = (TEMPLATES / "blocks.html").read_text("utf-8").splitlines()
    older = "\n".join(line for line in lines if "carries_headings" not in line and "carried" not in line)
    _, pages = printed(tmp_path, by_live_load(2), {"blocks.html": older})
    assert all("Live load 20 psf" in page for page in pages if "t2r" in page)


def test_a_long_table_has_its_head_once_on_a_page(engine, tmp_path):
    rows = [Row([Cell("1")] * 8, continues=index % 3 > 0) for index in range(48)]
    _, pages = printed(tmp_path, [Section("Long", [Table(COLUMNS, rows)])])
    assert [page.count("Column7") for page in pages] == [1]


def test_no_word_of_a_condition_is_cut_at_the_end_of_a_line(engine, tmp_path):
    value = "insulation by one standard, and strength by another"
    blocks = [
        table("t", 1, [("Deck", "x" * 20 + " i" * count), ("Fire", value)]) for count in range(100, 130)
    ]
    _, pages = printed(tmp_path, [Section("Conditions", blocks)])
    assert "".join(pages).count("insulation") == len(blocks)


def test_a_heading_starts_with_a_capital_unless_it_is_a_name():
    blocks = [Heading(text) for text in ("normal weight · unshored", "uk", "aisi-1975")]
    [section] = under_headings(Chapter("", [], [Section("shored", blocks)]), [], is_paged=True).sections
    assert section.title == "Shored"
    assert [block.text for block in section.blocks] == ["Normal weight · unshored", "uk", "aisi-1975"]


def test_a_remark_on_several_things_is_made_once():
    assert said_once([("A", "Low."), ("B", "High."), ("C", "Low.")]) == [("A; C", "Low."), ("B", "High.")]


def test_a_dimension_too_long_for_its_rib_stands_beside_it():
    row = {"depth": 225, "pitch": 600, "rib_top_width": 200, "rib_bottom_width": 102.5}
    svg = profile_drawing(row, "si")
    assert 'text-anchor="start">102.5 mm' in svg
    assert 'text-anchor="middle">200 mm' in svg


def chapters_of(study):
    return {chapter.title: chapter for chapter in build_document(Source(in_memory(study)), "paper").chapters}


def test_a_bay_s_pictures_and_methods_are_described_in_words():
    chapters = chapters_of(STUDIES / "bay.yaml")
    picture = next(block for block in chapters["The sagged bay"].blocks() if isinstance(block, Drawing))
    assert picture.caption.startswith("Deck 2VLI; gauge 18; topping 3.5 in;")
    assert not any(words in picture.caption for words in ("|", "Numerical", "beam span", "Pour more"))
    titles = [section.title for section in chapters["Comparison of methods"].sections]
    assert "2. Kim (linear) against Numerical" in titles


def test_the_basis_says_once_that_the_profile_is_the_deck_file_s(tmp_path):
    top = {"report": {"sections": ["basis"]}}
    [inputs] = chapters_of(write_study(tmp_path, top=top))["Basis of design"].sections[0].blocks
    values = [row.cells[1].text for row in inputs.rows]
    assert values.count("The deck file's") == 1
    assert "SDI C-2017, ASD (sdi-c-2017-asd)" in values


def test_a_footnote_has_one_letter_throughout_a_data_sheet():
    [sheet] = chapters_of(STUDIES / "drawn-deck.yaml").values()
    tables = [block for block in sheet.blocks() if isinstance(block, Table)]
    notes = [(e.sample, e.meaning) for one in tables for e in one.key if e.meaning.startswith("Caution")]
    letters = dict(notes)
    assert len(notes) > len(set(notes)) == len(letters) == len(set(letters.values()))
    assert all(len(letter) == 1 for letter in letters)
    for one in tables:
        marks = {mark for row in one.rows for cell in row.cells for mark in cell.mark.split()}
        assert marks <= {entry.sample for entry in one.key}


def test_each_data_sheet_has_a_bookmark_on_its_first_page(engine, tmp_path):
    study = write_study(tmp_path, ["Alpha", "Beta"], {"report": {"layout": "data-sheets"}})
    write(in_memory(study), tmp_path, ["pdf"])
    reader = PdfReader(tmp_path / "report.pdf")
    marks = [mark for mark in reader.outline if not isinstance(mark, list)]
    assert [(m.title[:4], reader.get_destination_page_number(m)) for m in marks] == [("Alph", 0), ("Beta", 2)]
