"""A climate in a few sentences, made from its numbers."""

from collections.abc import Sequence

import numpy as np

from engine.data.climate.groups import Climate, RecordedClimate
from engine.data.climate.heights import Heights
from engine.data.months import MONTH_NAMES
from engine.data.tables.table import Table
from engine.display.rounding import height_words

_MAIN_SHARE = 0.5
_MOST_NAMED = 3


def _highest(table: Table, climate: Climate) -> str:
    if (highest := climate.whole.max) is None:
        return ""
    if not isinstance(climate, RecordedClimate):
        return f" No sea state in the table passes {height_words(table, highest)}."
    records, when = climate.records, ""
    if records.time is not None:
        day = records.time[np.argmax(records.hs)].item()
        when = f" on {day.day} {MONTH_NAMES[day.month - 1]} {day.year}"
    return f" The highest storm reached {height_words(table, highest)}{when}."


def of_whole(table: Table, climate: Climate, ends: Sequence[Heights]) -> str:
    """`ends` are the roughest month and the calmest, if there are any."""
    whole = climate.whole
    text = f"The mean {table.height_name} is {height_words(table, whole.mean or 0.0)}"
    if whole.p90:
        text += f", and {height_words(table, whole.p90)} is passed for a tenth of the time"
    text += "."
    if ends:
        high, low = (height_words(table, each.mean or 0.0) for each in ends)
        among = "" if all(each.share for each in climate.by_month) else " of those with records"
        text += (
            f" {ends[0].name} is the roughest month{among}, with a mean of {high}, and "
            f"{ends[1].name} the calmest, with {low}."
        )
        stormiest = max(climate.by_month, key=lambda each: each.p99 or 0.0)
        if stormiest is not ends[0]:
            top = height_words(table, stormiest.p99 or 0.0)
            text += f" Storms are worst in {stormiest.name}, which passes {top} for 1% of the time."
    return text + _highest(table, climate)


def of_sectors(table: Table, climate: Climate) -> str:
    ranked = sorted(climate.by_sector, key=lambda each: -each.share)
    passed = np.cumsum([each.share for each in ranked])
    main = ranked[: min(int(np.searchsorted(passed, _MAIN_SHARE * passed[-1])) + 1, _MOST_NAMED)]
    named = [f"{each.name} ({each.share:.0%}{' of the time' * (each is main[0])})" for each in main]
    listed = " and ".join(filter(None, (", ".join(named[:-1]), named[-1])))
    way = "come from" if climate.coming_from else "go towards"
    text = f"Waves most often {way} {listed}."
    if (highest := climate.whole.max) is None:
        return text
    stormy = [each.name for each in ranked if each.max == highest]
    if not 0 < len(stormy) <= _MOST_NAMED:  # The highest of all may have no direction.
        return text
    return f"{text} The highest, up to {height_words(table, highest)}, {way} {', '.join(stormy)}."
