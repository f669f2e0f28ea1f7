"""The choices made while reading one table, and how sure each is."""

from dataclasses import dataclass, field
from typing import Any

from engine.errors import InputError
from engine.files.grid import Block
from engine.files.import_options import AUTOMATIC
from engine.options import Choices, Option


class CellError(InputError):
    """A fault that can be pointed to on the sheet."""

    def __init__(self, message: str, block: Block) -> None:
        super().__init__(message)
        self.block = block


@dataclass
class Decisions:
    choices: Choices
    used: dict[str, str] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    questions: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def chosen(self, option: Option[Any]) -> str | None:
        """The user's choice, if any. To be asked about marks the option as one that applies."""
        text = option.format(option.value(self.choices))
        self.used.setdefault(option.key, text)
        return None if text in ("", AUTOMATIC) else text

    def state(self, option: Option[Any], value: str) -> str:
        """Take a value that the file leaves in no doubt."""
        self.used[option.key] = value
        return value

    def guess(self, option: Option[Any], value: str, warning: str) -> str:
        self.guessed.add(option.key)
        self.warnings.append(warning)
        return self.state(option, value)

    def ask(self, option: Option[Any], likeliest: str, question: str) -> str:
        self.guessed.add(option.key)
        self.questions[option.key] = question
        return self.state(option, likeliest)
