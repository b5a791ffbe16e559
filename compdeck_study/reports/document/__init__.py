"""A report, in no particular format. Every string is plain text, except a drawing's SVG."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal

from compdeck_study.reports.document.charts import Chart

# An index along each of the study's axes; None along those that a cell serves whole.
CaseIndex = tuple[int | None, ...]
# Light grey, mid grey, black, and black with the number struck out: all survive a photocopier.
Tone = Literal["", "shaded", "dark", "barred", "struck"]
Pairs = Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Heading:
    """Of a part of a section."""

    text: str


@dataclass(frozen=True)
class Note:
    """A paragraph that must not be missed."""

    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class KeyValues:
    pairs: Pairs


@dataclass(frozen=True, slots=True)
class Beside:
    """A result that is not stored: `variable` at a case of the grid, but with these other `inputs`."""

    variable: str = ""
    inputs: tuple[tuple[str, float], ...] = ()


@dataclass(frozen=True, slots=True)
class Cell:
    """`value` is `variable` at `case`, as printed. `mark` follows it, and `below` is a second line."""

    text: str
    value: float | None = None
    mark: str = ""
    below: str = ""
    tone: Tone = ""
    variable: str = ""
    case: CaseIndex = ()
    beside: Beside = Beside()

    def styled(self, mark: str | None = None, below: str = "", tone: Tone = "") -> "Cell":
        """The same number. `dataclasses.replace` takes longer than making it did."""
        mark = self.mark if mark is None else mark
        return Cell(self.text, self.value, mark, below, tone, self.variable, self.case, self.beside)

    @property
    def address(self) -> str:
        """How the HTML page knows it. Empty if it is no result."""
        name = self.variable
        if self.beside.variable:
            name = "@".join([self.beside.variable, *(str(value) for _, value in self.beside.inputs)])
        return name and f"{name}:{','.join(map(str, self.case)).replace('None', '')}"


@dataclass(frozen=True)
class Column:
    """Neighbours in a `group` share a heading. A `stub` is repeated in each part of a split table."""

    head: str
    unit: str = ""
    group: str = ""
    stub: bool = False
    words: bool = False


@dataclass(frozen=True)
class Row:
    """A row that `continues` the one above stays on its page."""

    cells: Sequence[Cell]
    starts_group: bool = False
    continues: bool = False


@dataclass(frozen=True)
class KeyEntry:
    sample: str
    meaning: str
    tone: Tone = ""


@dataclass(frozen=True)
class Table:
    """`conditions` say what it is for. They and the `key` are repeated on each page that it takes.

    Those in `headed` are said by its heading instead. If `aligned`, digits stand over one another.
    """

    columns: Sequence[Column]
    rows: Sequence[Row]
    conditions: Pairs = ()
    key: Sequence[KeyEntry] = ()
    headed: Sequence[str] = ()
    aligned: bool = False

    @cached_property
    def dividers(self) -> list[bool]:
        """For each column, whether it starts a group that must be told from the one before."""
        groups = [column.group for column in self.columns]
        return [False, *(bool(before and group and before != group) for before, group in pairwise(groups))]


@dataclass(frozen=True)
class Figure:
    chart: Chart
    conditions: Pairs = ()
    caption: str = ""
    headed: Sequence[str] = ()


@dataclass(frozen=True)
class Drawing:
    """`svg` goes into the page as it is, so whoever draws it escapes any text."""

    svg: str
    caption: str = ""
    conditions: Pairs = ()


Block = Heading | Paragraph | Note | Bullets | KeyValues | Table | Figure | Drawing


@dataclass(frozen=True)
class Section:
    """On paper, a section for one `deck` goes into that deck's chapter."""

    title: str
    blocks: Sequence[Block]
    deck: str = ""
    starts_page: bool = False

    @property
    def is_brief(self) -> bool:
        """Too little to have a page to itself."""
        rows = sum(len(block.rows) for block in self.blocks if isinstance(block, Table))
        return rows < 6 and not any(isinstance(block, Figure | Drawing) for block in self.blocks)


@dataclass(frozen=True)
class Chapter:
    """`left_out` names what was too much to print. It is shown under the title and told to the user."""

    title: str
    introduction: Sequence[Block]
    sections: Sequence[Section]
    left_out: str = ""
    of_deck: bool = False
    ends_page: bool = False

    def parts(self) -> list[Sequence[Block]]:
        return [self.introduction, *(section.blocks for section in self.sections)]

    def blocks(self) -> Iterator[Block]:
        return (block for part in self.parts() for block in part)


@dataclass(frozen=True)
class Look:
    """`logo` is a data URL. `templates` replace the shipped ones of the same name."""

    primary: str = "#17375a"
    shading: str = "#d6dbe1"
    logo: str = ""
    templates: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Document:
    """`record` identifies the run. `left_out` and `unavailable` name what no chapter is left to speak for."""

    title: str
    subtitle: str
    facts: Pairs
    notice: str
    footer: str
    paper: Literal["letter", "a4"]
    chapters: Sequence[Chapter]
    revision: str = ""
    record: Pairs = ()
    left_out: Sequence[str] = ()
    unavailable: Sequence[str] = ()
    look: Look = Look()
    layout: Literal["report", "data-sheets"] = "report"

    def parts(self) -> list[Sequence[Block]]:
        return [part for chapter in self.chapters for part in chapter.parts()]
