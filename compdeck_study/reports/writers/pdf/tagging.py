"""A tagged PDF is set whole, from one page of HTML."""

import re
from collections.abc import Sequence
from html import escape, unescape

from compdeck_study.reports.document.printing import shortened
from compdeck_study.reports.writers.pdf.binding import Leaf

_PIECE = r'<div style="break-before: page"><div\1>\2</div></div>'
_WITHOUT_LEAVES = (
    "<style>.leaf { display: none } [data-chapter] { string-set: chapter attr(data-chapter) }</style>"
)


def _described(drawing: re.Match[str]) -> str:
    """A tagged drawing takes its description from its `title`."""
    label = re.search('aria-label="([^"]+)"', drawing[1]) or re.search("<figcaption>([^<]+)", drawing[2])
    return f"{drawing[1]}<title>{label[1] if label else 'Drawing'}</title>"


def as_one_page(frame: str, pieces: Sequence[str], leaves: Sequence[Leaf]) -> str:
    """The HTML of the frame with the pieces in place of its leaves, since tags can't be laid over."""
    marks = [mark for leaf in leaves for mark in leaf.marks]

    def marked(heading: re.Match[str]) -> str:
        label = unescape(re.sub("<[^<>]*>", "", heading[2])).split()
        mark = next((mark for mark in marks if mark.bookmark.label.split() == label), None)
        if mark is None:
            return heading[0]
        marks.remove(mark)
        head = f' data-chapter="{escape(shortened(mark.bookmark.label, 50))}"' * (mark.bookmark.level == 1)
        return f'{heading[1]} id="{mark.id}"{head}{heading[0].removeprefix(heading[1])}'

    styles = dict.fromkeys(
        style for piece in pieces for style in re.findall("<style.*?</style>", piece, re.S)
    )
    bodies = [re.sub(r"(?s)\A.*?<body([^<>]*)>(.*)</body>.*", _PIECE, piece) for piece in pieces]
    body = re.sub(r"(?s)(<h[1-6])[^<>]*>(.*?)</h[1-6]>", marked, "".join(bodies))
    body = re.sub(r"(?s)(<svg[^<>]*>)(?!<title)(?=(.*?)</figure>)", _described, body)
    frame = frame.replace(' id="mark-', ' data-mark="')  # the headings have these names now
    opening, _, closing = frame.replace("<style", "".join(styles) + "<style", 1).rpartition("</body>")
    return f"{opening}{_WITHOUT_LEAVES}{body}</body>{closing}"
