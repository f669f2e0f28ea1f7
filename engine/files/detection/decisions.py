"""The account of what was chosen, guessed or left open while a table or a series was read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.files.detection.options import AUTOMATIC
from engine.files.detection.reading import Excerpt, Reading
from engine.notes import Level, Note
from engine.options import Choices, Option


def guess_code(option: Option[Any]) -> str:
    return f"guessed-{option.key}"


@dataclass
class Decisions:
    choices: Choices
    used: dict[str, str] = field(default_factory=dict)
    consulted: dict[str, str] = field(default_factory=dict)
    """The options that the reader looked for, each with the user's choice or its default."""
    guessed: set[str] = field(default_factory=set)
    questions: dict[str, str] = field(default_factory=dict)
    items: dict[str, Mapping[str, str]] = field(default_factory=dict)
    likely: dict[str, Mapping[str, str]] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    excerpt: Excerpt = field(default_factory=Excerpt)

    @property
    def in_force(self) -> dict[str, str]:
        return self.consulted | self.used

    def chosen(self, option: Option[Any]) -> str:
        """The user's choice, checked; empty if it is left to us."""
        given = self.choices.get(option.key, "").strip() not in ("", AUTOMATIC)
        text = option.format(option.value(self.choices) if given else option.default).strip()
        self.consulted[option.key] = text
        return text if given and text != AUTOMATIC else ""

    def use(self, option: Option[Any], value: str) -> str:
        """Take a value that is in no doubt. Of several files, the first one's is shown."""
        self.used.setdefault(option.key, value)
        return value

    def guess(
        self, option: Option[Any], value: str, text: str = "", level: Level = Level.CHECK
    ) -> str:
        """`Level.METHOD` is for a guess that the file leaves in little doubt."""
        self.guessed.add(option.key)
        if text:
            self.note(Note(guess_code(option), level, text, option.key))
        return self.use(option, value)

    def ask(self, option: Option[Any], likeliest: str, question: str) -> str:
        self.questions.setdefault(option.key, question)
        return self.guess(option, likeliest)

    def note(self, note: Note) -> None:
        self.notes.append(note)

    def reading(self, controls: Sequence[Option[Any]], also: Iterable[str]) -> Reading:
        """Without its outcome. It offers the controls that were used, and those keyed in `also`."""
        offered = {*self.used, *self.choices, *also}
        chosen = {each.key: self.choices[each.key] for each in controls if each.key in self.choices}
        return Reading(
            questions=self.questions,
            excerpt=self.excerpt,
            options=tuple(each for each in controls if each.key in offered),
            used=chosen | self.used,
            guessed=frozenset(self.guessed),
            items=self.items,
            likely=self.likely,
        )
