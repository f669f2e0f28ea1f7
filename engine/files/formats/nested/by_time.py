"""Records out of values that are filed under their times or their row numbers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

Record = dict[str, Any]

_NAMES = ("name", "parameter", "variable", "code", "id")
UNIT_KEYS = ("unit", "units", "uom")


def keyed_records(node: Mapping[str, Any]) -> list[Record]:
    """Records under their keys, or columns of values that are, as pandas writes them."""
    if _is_index(node) and all(isinstance(value, dict) for value in node.values()):
        holds_lists = any(isinstance(x, list) for each in node.values() for x in each.values())
        return [] if holds_lists else [_record(key, values) for key, values in node.items()]
    if all(_is_index(column) and _are_plain(list(column.values())) for column in node.values()):
        return _joined({name: list(column.items()) for name, column in node.items()})
    return []


def joined_parameters(node: Mapping[str, Any]) -> tuple[list[Record], list[str]]:
    """Of lists that each give the times and values of one parameter; and their names."""
    found = {name: pairs for name, value in node.items() if (pairs := _timed_values(value))}
    return (_joined(found), list(found)) if len(found) > 1 else ([], [])


def listed_parameters(records: Sequence[Record]) -> list[Record]:
    """The same, where each list stands beside its name and its unit."""
    found = {}
    for record in records:
        lists = list(filter(None, map(_timed_values, record.values())))
        name = next((record[key] for key in _NAMES if isinstance(record.get(key), str)), "")
        if len(lists) != 1 or not name:
            return []
        unit = next((record[key] for key in UNIT_KEYS if record.get(key)), "")
        found[f"{name} ({unit})" if unit else name] = lists[0]
    return _joined(found) if len(found) == len(records) else []


def is_time(value: Any) -> bool:
    return len(text := str(value)) >= 8 and text[:4].isdigit()


def _timed_values(node: Any) -> list[tuple[Any, Any]]:
    pairs = []
    for each in node if isinstance(node, list) else ():
        if isinstance(each, dict) and len(each) == 2 and "value" in each:
            each = [next(value for key, value in each.items() if key != "value"), each["value"]]
        if not (isinstance(each, list) and len(each) == 2 and _are_plain(each)):
            return []
        pairs.append((each[0], each[1]))
    times = {time for time, _ in pairs}
    return pairs if len(times) == len(pairs) and all(map(is_time, times)) else []


def _joined(columns: Mapping[str, Sequence[tuple[Any, Any]]]) -> list[Record]:
    rows: defaultdict[Any, Record] = defaultdict(dict)
    for name, pairs in columns.items():
        for key, value in pairs:
            rows[key][name] = value
    return [_record(key, values) for key, values in rows.items()]


def _record(key: Any, values: Mapping[str, Any]) -> Record:
    return {"time" if is_time(key) else "row": key, **values}


def _is_index(value: Any) -> bool:
    return isinstance(value, dict) and len(value) > 1 and all(key[:1].isdigit() for key in value)


def _are_plain(values: Sequence[Any]) -> bool:
    return not any(isinstance(value, dict | list) for value in values)
