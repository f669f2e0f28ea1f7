"""Which columns give the wind, Hmax, the partitions of the sea and the place."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from engine.data.periods import PeriodKind
from engine.data.series.columns import Measure
from engine.files.series.columns.layout import Column
from engine.files.series.columns.names import PARTIAL, Quantity, words_of

_MOST_COLUMNS = 48
_OF_PARTITIONS = {
    Quantity.HS: Measure.HS,
    Quantity.PERIOD: Measure.PERIOD,
    Quantity.DIRECTION: Measure.DIRECTION,
}
_NOT_A_MEAN = re.compile(
    r"\b(gusts?|gst|rafales?|racha|max\w*|min|minimum|std|stdev|sd|deviation|error|spread\w*|stress"
    r"|chill|friction|current|drag|turbulence|flags?|qc|quality|beaufort|bft)\b"
)
_WIND = r"\b(winds?|wnd|vent|viento)\b"
_AT_HEIGHT = r" ?(?:\d{1,3} ?m?)?"
_WIND_SPEED = re.compile(
    rf"(?:wspd|wsp|ws|wnd|wind|ff|si|windspd|windspeed|wndspd|velv){_AT_HEIGHT}|[wu]\d{{2,3}}m?"
)
_WIND_DIRECTION = re.compile(
    rf"(?:wdir|wd|wdr|dwi|winddir\w*|wnddir|dirv|udir){_AT_HEIGHT}|dd?\d{{2,3}}m?"
)
_COMPONENT = re.compile(r"([uv]) ?(?:\d{2,3} ?[mn]?|wnd|wind)")
_DESCRIBED_COMPONENT = re.compile(r"\b(eastward|zonal|u)\b|\b(northward|meridional|v)\b")
_HMAX = re.compile(
    r"^(h ?max|hmx|hx|vzmx|vcmx|mxwh|wave hmax)\b|\b(hauteur|altura) max"
    r"|\bmax\w* (\w+ ){0,3}(height|ht)\b|\bheight (of the )?(max\w*|highest wave)\b"
)
_PLACE = {
    "latitude": re.compile(r"(nav |station |gps )?(lat|latitude?)( deg\w*)?( n| north)?"),
    "longitude": re.compile(r"(nav |station |gps )?(lon|long|longitude?)( deg\w*)?( e| east)?"),
    "depth": re.compile(
        r"((mean |still )?water|bottom|site|model|sea ?floor) ?(depth|bathymetry)( m| ft)?"
        r"|(depth|dpt|wmb|deptho|bathymetry|profondeur|profundidad|wassertiefe)( m| ft)?"
    ),
}
_WIND_SEA = re.compile(
    r"\b(wind ?(sea|waves?)|h?sea\d*|ww[hpd]?|\w{2,4}ww|ws|windsee|mer (du|de) vent|mar de viento"
    r"|p(hs|tp|dir|dp)0)\b"
)
_SWELL = re.compile(
    r"swell|\b(sw[hpd]|sw\d?|vhm0sw\d|(sh|m[pd]|p[12]p)ts|p[12]ps|dunung\w*|mar de fondo|primary"
    r"|secondary|p(hs|tp|dir|dp)[1-9])\b"
)
_ORDINALS = {"primary": "1", "first": "1", "secondary": "2", "second": "2", "third": "3"}


@dataclass(frozen=True)
class Further:
    column: Column
    measure: Measure
    partition: str = ""
    kind: PeriodKind = PeriodKind.UNKNOWN
    height: float | None = None
    northward: Column | None = None
    """Where wind is given by its components, `column` is the eastward one."""


def further_columns(columns: Sequence[Column]) -> list[Further]:
    """Where several hold the same thing, the best named comes first."""
    others = [column for column in columns if column.meaning.quantity is Quantity.OTHER]
    components = _components(others)
    paired = {c for each in components for c in (each.column, each.northward)}
    found = [each for column in others if column not in paired and (each := _named(column))]
    found += components
    for column in sorted(columns, key=lambda column: column.meaning.rank):
        if column.meaning.rank >= PARTIAL and (name := _partition(column)):
            measure = _OF_PARTITIONS[column.meaning.quantity]
            found.append(Further(column, measure, name, column.meaning.kind))
    return found[:_MOST_COLUMNS]


def place_columns(columns: Sequence[Column]) -> dict[str, Column]:
    """By the field of `Place` that each gives."""
    return {part: column for column in reversed(columns) if (part := part_of_place(column.name))}


def part_of_place(name: str) -> str:
    return next((part for part, named in _PLACE.items() if named.fullmatch(_bare(name))), "")


def _bare(name: str) -> str:
    """Without what is in brackets, or a unit of speed or angle at the end."""
    words = words_of(re.sub(r"[(\[].*?[)\]]", " ", name))
    return re.sub(r" (m s|ms|mps|kts?|kn|knots|km ?h|mph|deg\w*)$", "", words)


def _named(column: Column) -> Further | None:
    name, words = _bare(column.name), words_of(column.words)
    if _HMAX.search(words) and not re.search(r"\b(period|time|crest|dir\w*|sig\w*)\b", words):
        return Further(column, Measure.HMAX)
    if _NOT_A_MEAN.search(re.sub(r"\b\d+ ?min\b", "", words)):
        return None
    of_wind = re.search(_WIND, words)
    if _WIND_DIRECTION.fullmatch(name) or (of_wind and re.search(r"\b(dir|richtung)", words)):
        # D50 is a size of grain, unless something says that it is an angle or of the wind.
        if name != "d50" or of_wind or column.unit == "deg":
            return Further(column, Measure.WIND_DIRECTION, height=_height(column))
    elif _WIND_SPEED.fullmatch(name) or (
        of_wind and re.search(r"\b(speed|spd|vel\w*|vitesse|magnitude|geschwindigkeit)\b", words)
    ):
        return Further(column, Measure.WIND_SPEED, height=_height(column))
    return None


def _height(column: Column) -> float | None:
    text = column.words.casefold().replace("_", " ")
    stated = re.search(r"(?<![\d.])(\d{1,3}(?:\.\d+)?) ?(?:m|met(?:re|er)s?)\b(?! ?/| s\b)", text)
    coded = re.fullmatch(r"\D+(\d{2,3})n?", _bare(column.name))
    return (float(match[1]) or None) if (match := stated or coded) else None


def _components(columns: Sequence[Column]) -> list[Further]:
    ways: dict[tuple[bool, float | None], Column] = {}
    for column in columns:
        words = words_of(column.words)
        if _NOT_A_MEAN.search(words):
            continue
        if coded := _COMPONENT.fullmatch(_bare(column.name)):
            ways.setdefault((coded[1] == "u", _height(column)), column)
        elif re.search(_WIND, words) and (described := _DESCRIBED_COMPONENT.search(words)):
            ways.setdefault((bool(described[1]), _height(column)), column)
    return [
        Further(column, measure, height=height, northward=ways[False, height])
        for (eastward, height), column in ways.items()
        if eastward and (False, height) in ways
        for measure in (Measure.WIND_SPEED, Measure.WIND_DIRECTION)
    ]


def _partition(column: Column) -> str:
    words = words_of(column.words)
    words = re.sub(r"\bsea (surface|state)\b|\b(first|second) (frequency )?moment", "", words)
    numbered = re.search(
        r"(?:swell|\bsw|vhm0sw|\bsea|part|partition| p|\bp(?:hs|tp|dir|dp)) ?(\d)\b", words
    )
    ordinal = next((_ORDINALS[word] for word in words.split() if word in _ORDINALS), "")
    number = numbered[1] if numbered else ordinal
    if re.search(r"\b(ig|infragravity)\b", words):
        return "infragravity"
    if _SWELL.search(words):
        return f"swell {number}".strip()
    if _WIND_SEA.search(words):
        return f"wind sea {number.strip('0')}".strip()
    return f"partition {number}" if number else ""
