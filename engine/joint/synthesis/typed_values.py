"""Parameters as a user types them, under the keys of `JointModel.parameters`."""

import re
from collections.abc import Mapping

from engine.errors import InputError
from engine.numbers import parse_number
from engine.options import Bounds

ANY = Bounds(-1e6, 1e6)


class TypedValues:
    """Hands out checked values, and notes which keys a model asked for."""

    def __init__(self, values: Mapping[str, float], labels: Mapping[str, str]) -> None:
        self._values, self._labels = values, labels
        self.asked: list[str] = []
        self.optional: set[str] = set()

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def __call__(self, key: str, bounds: Bounds = ANY, default: float | None = None) -> float:
        self.asked.append(key)
        if default is not None:
            self.optional.add(key)
        name = self._labels.get(key, key)
        if key not in self._values:
            if default is None:
                raise InputError(f"No value is given for {name}.")
            return default
        try:
            return bounds.check(self._values[key])
        except InputError as error:
            raise InputError(f"{name}: {error}") from None


def parse_parameters(text: str) -> dict[str, float]:
    """From `key=value, key=value`. With semicolons between them, commas are decimal."""
    values: dict[str, float] = {}
    tight = re.sub(r"\s*=\s*", "=", text)
    for pair in filter(None, re.split(r"[;\s]+" if ";" in text else r"[,\s]+", tight)):
        key, equals, number = pair.partition("=")
        if not equals or not key:
            raise InputError(f"“{pair}” is not a parameter. Write each as in hs_scale=2.7.")
        if key in values:
            raise InputError(f"{key} is given twice. Keep one.")
        values[key] = parse_number(number)
    return values
