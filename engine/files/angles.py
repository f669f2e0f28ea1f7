"""Directions that are not compass bearings, such as Cartesian angles."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from engine.arrays import Array
from engine.files.decisions import Decisions
from engine.files.import_options import COMPASS_ANGLES, DIRECTION_ANGLES, DIRECTION_CONVENTION

_BEARINGS = {"north": 0, "east": 90, "south": 180, "west": 270}
_CARTESIAN = re.compile(r"cartesi[ae]n|mathemati(cal|que)|trigonometri")
_ANTICLOCKWISE = re.compile(r"(counter|anti)[- ]?(clock[- ]?wise|horaire|horario)|\bccw\b")
_CLOCKWISE = re.compile(r"clock[- ]?wise|\bcw\b")
_ZERO = re.compile(
    r"(?:(?:wise|\bc?cw|measured|relative|(?<!\d)(?<!\d )deg(?:rees)?),? (?:from|to|of)"
    r"|(?<![\d.])(?:0|zero) ?(?:°|deg\w*)? ?(?:=|is|at))"
    r" ?(?:the |true |due |positive |\+)*(north|east|south|west|x[- ]axis)\b"
    r"|\b(north|east|south|west) ?(?:=|is) ?0(?![.,]?\d)"
)
_TOPIC = re.compile(r"\bdir|angle|convention|heading|sector|theta|clock[- ]?wise")
_OTHER_TOPIC = re.compile(r"\b(winds?|currents?)\b")


@dataclass(frozen=True)
class Angles:
    zero: str = "north"
    anticlockwise: bool = False

    @property
    def key(self) -> str:
        return f"{self.zero}-{'anti' * self.anticlockwise}clockwise"

    @property
    def are_bearings(self) -> bool:
        return self.key == COMPASS_ANGLES

    def bearings(self, degrees: Array) -> Array:
        return (_BEARINGS[self.zero] + (-degrees if self.anticlockwise else degrees)) % 360


def decide_angles(names: Iterable[str], notes: Iterable[str], decisions: Decisions) -> Angles:
    """`names` are those of the directions themselves; `notes` may speak of anything."""
    if chosen := decisions.chosen(DIRECTION_ANGLES):
        zero, turn = decisions.use(DIRECTION_ANGLES, chosen).split("-")
        angles = Angles(zero, turn != "clockwise")
    else:
        lines = [line for line in map(str.casefold, notes) if _TOPIC.search(line)]
        lines = [line for line in lines if "wave" in line or not _OTHER_TOPIC.search(line)]
        angles = _stated(" ; ".join([*names, *lines]).casefold().replace("_", " "), decisions)
    if not angles.are_bearings:
        words = DIRECTION_ANGLES.items[angles.key].lower()
        decisions.warn(f"The directions are read as {words}, and turned into compass bearings.")
    return angles


def _stated(text: str, decisions: Decisions) -> Angles:
    zeros = {re.sub("x.axis", "east", "".join(match)) for match in _ZERO.findall(text)}
    turns = {True} if _ANTICLOCKWISE.search(text) else set()
    turns |= {False} if _CLOCKWISE.search(_ANTICLOCKWISE.sub("", text)) else set()
    if _CARTESIAN.search(text):
        zeros, turns = zeros or {"east"}, turns or {True}
    if zeros <= {"north"} and True not in turns:
        decisions.use(DIRECTION_ANGLES, COMPASS_ANGLES)
        return Angles()
    angles = Angles(min(zeros, default="east"), max(turns, default=True))
    if len(zeros) == len(turns) == 1:
        decisions.use(DIRECTION_ANGLES, angles.key)
    else:
        question = "The directions may not be compass bearings. How are they measured?"
        decisions.ask(DIRECTION_ANGLES, angles.key, question)
    return angles


def ask_which_way(decisions: Decisions) -> str:
    """For angles that are not bearings, to which the sailor's “coming from” need not apply."""
    question = (
        "The directions are not compass bearings, and such angles often point where the waves go. "
        "Are they where the waves come from, or where they go to?"
    )
    return decisions.ask(DIRECTION_CONVENTION, "to", question)


def without_zero(text: str) -> str:
    """The “from” of “anticlockwise from east” does not say where the waves come from."""
    return _ZERO.sub(" ", text.casefold())
