"""The key of a table, gathered as its cells are made, so that it explains just the marks that occur."""

from string import ascii_lowercase

from compdeck_study.reports.document import KeyEntry, Tone
from compdeck_study.reports.document.printing import DASH
from compdeck_study.reports.source import Source


class Key:
    def __init__(self, source: Source) -> None:
        self._kind = source.kind
        self._statuses = source.meanings("status")
        self._cautions = source.meanings("cautions") if source.has("cautions") else []
        self._entries: dict[tuple[str, str, Tone], int] = {}
        self._marks: dict[int, list[str]] = {}

    @property
    def entries(self) -> list[KeyEntry]:
        return [KeyEntry(*entry) for entry in sorted(self._entries, key=lambda e: (self._entries[e], e[0]))]

    def add(self, sample: str, meaning: str, tone: Tone = "", rank: int = 1) -> str:
        self._entries.setdefault((sample, meaning, tone), rank)
        return sample

    def limit_state(self, name: str) -> str:
        state = next(state for state in self._kind.limit_states if state.name == name)
        return self.add(state.mark, f"{state.label} governs.", rank=0)

    def reason(self, status: int) -> str:
        """The mark that follows the dash of a missing result."""
        status = status or self._statuses.index("not_computable")
        mark = f"r{status}"
        explanation = self._kind.all_reasons[self._statuses[status]].explanation
        return self._note(mark, f"{DASH} {mark}", f"No result. {explanation}", rank=8)

    def cautions(self, bits: int) -> list[str]:
        if bits not in self._marks:
            held = [(f"c{bit + 1}", name) for bit, name in enumerate(self._cautions) if bits >> bit & 1]
            self._marks[bits] = [
                self._note(mark, mark, f"Caution: {self._kind.all_cautions[name].explanation}", 9)
                for mark, name in held
            ]
        return [*self._marks[bits]]

    def _note(self, mark: str, sample: str, meaning: str, rank: int) -> str:
        self.add(sample, meaning, rank=rank)
        return mark


class Footnotes(Key):
    """One key for the tables of a page. Reasons and cautions are lettered in the order that they occur."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._letters: dict[str, str] = {}

    def lettered(self, meaning: str) -> str:
        repeats, index = divmod(len(self._letters), len(ascii_lowercase))
        letter = self._letters.setdefault(meaning, ascii_lowercase[index] * (repeats + 1))
        return self.add(letter, meaning, rank=9)

    def _note(self, mark: str, sample: str, meaning: str, rank: int) -> str:
        return self.lettered(meaning)
