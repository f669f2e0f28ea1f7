"""The lists of records, the columns and the grids in nested data, each as a sheet."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.errors import FileError
from engine.files.formats.grid import Cell, Sheet
from engine.files.formats.nested.by_time import (
    UNIT_KEYS,
    is_time,
    joined_parameters,
    keyed_records,
    listed_parameters,
)
from engine.files.formats.workbooks import MAX_WORKBOOK_CELLS

Keys = tuple[str, ...]
"""The names that lead to a value."""

# These hold a value, or its description, and say nothing of what it is.
_WRAPPERS = {"properties", "attributes", "attrs", "fields", "coords", "data_vars", "variables"}
_WRAPPERS |= {"data", "value", "values"}
_HEADINGS = ("columnnames", "columns", "colheaders", "header", "headers", "names", "fields")
_TIME = re.compile(r"(time|date)(stamp|time|s)?", re.IGNORECASE)
_STAMP = re.compile(r"\d{4}-\d\d-\d\d")
_MOST_PLACES = 100
_MOST_REMARKS = 40


def sheets_of(tree: Any, file_name: str) -> list[Sheet]:
    """Lone values, such as a position, stand above each sheet's heading as remarks."""
    found = _Found(file_name)
    found.visit(tree, ())
    found.gather_columns()
    if not found.grids:
        raise FileError(
            f"“{file_name}” holds no list of records and no columns of numbers. "
            "Check that it is the data, and not their description or a server's message."
        )
    sheets: dict[str, Sheet] = {}
    for keys, rows in found.grids:
        name = ".".join(keys) or "Records"
        name += f" ({len(sheets) + 1})" * (name in sheets)
        sheets[name] = Sheet(name, [*found.remarks_on(keys), *rows])
    return list(sheets.values())


@dataclass
class _Found:
    file_name: str
    grids: list[tuple[Keys, list[list[Cell]]]] = field(default_factory=list)
    columns: dict[Keys, Sequence[Any]] = field(default_factory=dict)
    lone: dict[Keys, Cell] = field(default_factory=dict)
    cells: int = 0

    def visit(self, node: Any, keys: Keys, beside: Mapping[str, Any] | None = None) -> None:
        if isinstance(node, dict):
            self._visit_names(node, keys)
        elif not isinstance(node, list):
            self.lone[keys] = _cell(node)
        elif records := [each for each in node if isinstance(each, dict)]:
            self._visit_records(records, keys)
        elif node and all(isinstance(each, list) for each in node):
            self._count(len(node) * max(map(len, node)))
            self.grids.append((keys, _headed(node, beside or {})))
        elif node:
            self._count(len(node))
            self.columns[keys] = node

    def _visit_names(self, node: dict[str, Any], keys: Keys) -> None:
        if records := keyed_records(node):
            self._visit_records(records, keys)
            return
        records, joined = joined_parameters(node)
        if records:
            self._visit_records(records, keys)
            node = {key: value for key, value in node.items() if key not in joined}
        has_grid = any(isinstance(v, list) and v and isinstance(v[0], list) for v in node.values())
        for key, value in node.items():
            if not (has_grid and key.lower().startswith(("column", "index", *_HEADINGS))):
                self.visit(value, (*keys, key), node)

    def _visit_records(self, records: list[dict[str, Any]], keys: Keys) -> None:
        records = listed_parameters(records) or records
        flat = [dict(_flat(record, ())) for record in records]
        self._add_records(flat, keys)
        inner: defaultdict[str, list[dict[Keys, Any]]] = defaultdict(list)
        for number, (record, own) in enumerate(zip(records, flat, strict=True), 1):
            lists = {key: value for key, value in record.items() if _are_records(value)}
            for key, value in lists.items():  # Such as the records of each station, or day.
                self._count(len(value) * len(own))
                inner[key] += [own | dict(_flat(each, ())) for each in value]
            if not lists and len(records) <= _MOST_PLACES and not any(map(_TIME.fullmatch, record)):
                self._visit_names(record, (*keys, str(number)))
        for key, rows in inner.items():
            self._add_records(rows, (*keys, key))

    def _add_records(self, records: Sequence[Mapping[Keys, Any]], keys: Keys) -> None:
        every = dict.fromkeys(name for record in records for name in record)
        self._count(len(records) * len(every))
        columns = {name: [record.get(name) for record in records] for name in every}
        units = {}
        for name in every:
            if name[1:] and name[-1].lower() in UNIT_KEYS:
                stated = set(map(_cell, columns[name])) - {""}
                if len(stated) > 1:
                    raise FileError(
                        f"In “{self.file_name}” the unit of “{name[-2]}” changes from one record "
                        "to another. Save the records in one unit."
                    )
                units[_telling(name[:-1])] = "".join(map(str, stated))
                del columns[name]
            elif records[1:] and _is_one_text(columns[name]):
                self.lone[(*keys, *name)] = _cell(columns.pop(name)[0])
        heading = [self._heading(name, name, units.get(_telling(name), "")) for name in columns]
        self._add(keys, heading, list(columns.values()))

    def gather_columns(self) -> None:
        """Those of one length belong together, unless each group has times of its own."""
        by_length: defaultdict[int, list[Keys]] = defaultdict(list)
        for keys, values in self.columns.items():
            if len(values) > 1:
                by_length[len(values)].append(keys)
        for alike in by_length.values():
            owners = {_telling(k)[:-1] for k in alike if k and _TIME.search(_telling(k)[-1])}
            groups: defaultdict[Keys, list[Keys]] = defaultdict(list)
            for keys in alike:
                groups[_telling(keys)[:-1] if len(owners) > 1 else ()].append(keys)
            for group in groups.values():
                shared = _shared_start([keys[:-1] for keys in group]) if group[1:] else ()
                heading = [self._heading(keys, keys[len(shared) :]) for keys in group]
                self._add(shared, heading, [self.columns[keys] for keys in group])

    def _heading(self, keys: Keys, shown: Keys, unit: str = "") -> str:
        """The unit may stand with the values, or in a list of units such as `hourly_units`."""
        own = keys[:-1] if keys and keys[-1].lower() in _WRAPPERS else keys
        places = [(*own, *inner, word) for inner in ((), ("attrs",)) for word in UNIT_KEYS]
        if own:
            places += [(*own[:-2], f"{own[-2]}_units", own[-1])] if own[1:] else []
            places += [(*own[:depth], "units", own[-1]) for depth in range(len(own))]
        unit = unit or next((str(self.lone[each]) for each in places if each in self.lone), "")
        return " ".join(_telling(shown)) + f" ({unit})" * bool(unit)

    def _add(self, keys: Keys, heading: Sequence[str], columns: Sequence[Sequence[Any]]) -> None:
        """Dates come first, where they are known for such even under a name like “t”."""
        named = [[name, *column] for name, column in zip(heading, columns, strict=True)]
        named.sort(key=lambda column: not _STAMP.match(str(column[1])))
        if named:
            self.grids.append((keys, [list(map(_cell, row)) for row in zip(*named, strict=True)]))

    def remarks_on(self, keys: Keys) -> list[list[Cell]]:
        """What a sibling, such as another station, says of itself is left out."""
        others = {each[: len(_shared_start([each, keys])) + 1] for each, _ in self.grids}
        others -= {keys[:depth] for depth in range(len(keys) + 1)}
        lines = [
            f"{' '.join(_telling(name))}: {str(value)[:300]}"
            for name, value in self.lone.items()
            if value != ""
            and not any(name[:depth] in others for depth in range(1, len(name)))
            and not any(key.lower().endswith(UNIT_KEYS) for key in name[:-1])
        ]
        return [[line] for line in lines[:_MOST_REMARKS]]

    def _count(self, cells: int) -> None:
        self.cells += cells
        if self.cells > MAX_WORKBOOK_CELLS or len(self.grids) > 10 * _MOST_PLACES:
            raise FileError(
                f"“{self.file_name}” holds more than the limit of {MAX_WORKBOOK_CELLS:,} values or "
                f"{10 * _MOST_PLACES:,} lists. Save the records that you need as csv."
            )


def _cell(value: Any) -> Cell:
    if isinstance(value, float):
        return "" if math.isnan(value) else value
    if value is None or isinstance(value, list | dict):
        return ""
    return str(value).encode(errors="replace").decode()  # JSON can spell half a character.


def _is_one_text(values: Sequence[Any]) -> bool:
    """Rows that are mostly words would not be known for records."""
    first = values[0]
    return isinstance(first, str) and first[:1].isalpha() and values.count(first) == len(values)


def _are_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(x, dict) for x in value)


def _flat(record: Mapping[str, Any], keys: Keys) -> Iterator[tuple[Keys, Any]]:
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _flat(value, (*keys, key))
        elif not isinstance(value, list):
            yield (*keys, key), value


def _telling(keys: Keys) -> Keys:
    return tuple(str(_cell(key)) for key in keys if key.lower() not in _WRAPPERS) or keys[-1:]


def _shared_start(paths: Sequence[Keys]) -> Keys:
    same = [len(set(keys)) == 1 for keys in zip(*paths, strict=False)]
    return paths[0][: [*same, False].index(False)]


def _headed(rows: Sequence[Sequence[Any]], beside: Mapping[str, Any]) -> list[list[Cell]]:
    """Under the names and units that stand beside the rows, and with their index."""
    lists = {key.lower(): value for key, value in beside.items() if isinstance(value, list)}
    fitting = {key: value for key, value in lists.items() if len(value) == len(rows[0])}
    cells = [list(map(_cell, row)) for row in rows]
    names = next((fitting[key] for key in _HEADINGS if key in fitting), None)
    if names is None:
        return cells
    names = [each.get("name", each.get("id")) if isinstance(each, dict) else each for each in names]
    units = fitting.get("columnunits") or fitting.get("units") or [""] * len(names)
    heading = [
        f"{_cell(name)} ({_cell(unit)})" if unit else _cell(name)
        for name, unit in zip(names, units, strict=True)
    ]
    if len(index := lists.get("index", [])) != len(rows):
        return [heading, *cells]
    indexed = ([_cell(key), *row] for key, row in zip(index, cells, strict=True))
    return [["time" if is_time(index[0]) else "", *heading], *indexed]
