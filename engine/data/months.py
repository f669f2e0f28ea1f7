"""Months and seasons: their names, their share of the year, and how they are typed."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.errors import InputError
from engine.options import Option

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH_STARTS = (
    ("jan", "ene"),
    ("feb", "fev"),
    ("mar", "mrz", "maa", "mrt"),
    ("apr", "avr", "abr"),
    ("may", "mai", "mei"),
    ("jun", "juin"),
    ("jul", "juil"),
    ("aug", "aou", "ago"),
    ("sep", "set"),
    ("oct", "okt"),
    ("nov",),
    ("dec", "dez", "dic"),
)
"""How their names start in English, French, Spanish, German and Dutch, without accents."""
MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
SEASONS = {"DJF": (12, 1, 2), "MAM": (3, 4, 5), "JJA": (6, 7, 8), "SON": (9, 10, 11)}
"""Named by their months, because winter depends on the hemisphere. The keys can be typed."""


def share_of_year(months: Collection[int]) -> float:
    return sum(MONTH_DAYS[month - 1] for month in months) / sum(MONTH_DAYS)


def month_span(months: Sequence[int]) -> str:
    """`Dec–Feb`, for months that follow one another."""
    return "–".join(MONTH_NAMES[month - 1][:3] for month in (months[0], months[-1]))


def typed_spans(text: str, number: Callable[[str], int]) -> list[tuple[int, int]]:
    parts = re.split(r"[,;\s]+", re.sub(r"\s*[-–:]\s*", "-", text.strip()))
    ends = [part.split("-", 1) for part in parts if part and part.casefold() != "all"]
    return [(number(pair[0]), number(pair[-1])) for pair in ends]


def _month(text: str) -> int:
    for number, name in enumerate(MONTH_NAMES, 1):
        if text.lstrip("0") == str(number) or (len(text) > 2 and name.startswith(text.title())):
            return number
    raise InputError(
        f"“{text}” is not a month. Give months such as 1,2 or Oct-Mar, "
        f"or one of the seasons {', '.join(SEASONS)}."
    )


@dataclass(frozen=True, eq=False)
class Months(Option[tuple[int, ...]]):
    when_blank = "all"

    def parse(self, text: str) -> tuple[int, ...]:
        for season, months in SEASONS.items():
            text = re.sub(season, f"{months[0]}-{months[-1]}", text, flags=re.IGNORECASE)
        return tuple(
            dict.fromkeys(
                (first - 1 + later) % 12 + 1
                for first, last in typed_spans(text, _month)
                for later in range((last - first) % 12 + 1)
            )
        )

    def format(self, value: tuple[int, ...]) -> str:
        in_a_row = all(later == month % 12 + 1 for month, later in pairwise(value))
        if len(value) > 2 and in_a_row:
            return month_span(value)
        return ", ".join(MONTH_NAMES[month - 1][:3] for month in value)
