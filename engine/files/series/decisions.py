"""The account of what was chosen, guessed or left open while a series was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.files.reading import Excerpt
from engine.options import Choices, Option


@dataclass
class Decisions:
    choices: Choices
    used: dict[str, str] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    questions: dict[str, str] = field(default_factory=dict)
    items: dict[str, Mapping[str, str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    excerpt: Excerpt = field(default_factory=Excerpt)

    def chosen(self, option: Option[Any]) -> str:
        """The user's choice, checked; empty if it is left to us."""
        text = self.choices.get(option.key, "").strip()
        return "" if text in ("", "auto") else option.format(option.value(self.choices)).strip()

    def use(self, option: Option[Any], value: str) -> None:
        """Of several files, the first is the one shown."""
        self.used.setdefault(option.key, value)

    def guess(self, option: Option[Any], value: str, warning: str = "") -> None:
        self.use(option, value)
        self.guessed.add(option.key)
        if warning:
            self.warn(warning)

    def ask(self, option: Option[Any], likeliest: str, question: str) -> None:
        self.guess(option, likeliest)
        self.questions.setdefault(option.key, question)

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)
