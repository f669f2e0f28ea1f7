"""A site's data with the choices made for it, and a project of several sites."""

from dataclasses import dataclass, field, replace

import numpy as np

from engine.data.naming import unused_name
from engine.data.series.series import Series
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.table import Table
from engine.data.tables.time_part import TABLE_MONTHS
from engine.errors import InputError
from engine.options import Choices

SITE_KEY = "site"
_EDITABLE = ("hs", "period", "wind", "sectors", "cell_unit", "calm_fraction", "transcript")


@dataclass(frozen=True, eq=False)
class Site:
    name: str
    table: Table
    source: str = ""
    """Where the data came from, with any credit that must follow them."""
    choices: Choices = field(default_factory=dict)
    transposed: bool = False
    """Whether the editor shows heights across instead of down."""
    series: Series | None = None
    """The records, if `table` was binned from them. See `engine.data.series_site`."""
    binned: Table | None = None
    """The table as binning left it, before any edit."""

    @property
    def table_edited(self) -> bool:
        """Whether binning the series again would lose changes made by hand."""
        if self.series is None or self.table is self.binned:
            return False
        return (
            self.binned is None
            or not np.array_equal(self.table.cells, self.binned.cells)
            or any(
                getattr(self.table, name, None) != getattr(self.binned, name, None)
                for name in _EDITABLE
            )
        )

    @property
    def shown_choices(self) -> Choices:
        """`choices`, and the months typed for a bare table, which the table itself holds."""
        typed = self.table.part.typed
        return {**self.choices, TABLE_MONTHS.key: typed} if typed else self.choices

    def require_sea_states(self) -> None:
        if isinstance(self.table, ExtremesTable):
            raise InputError(f"“{self.name}”: {self.table.not_sea_states()}")

    def with_choices(self, changes: Choices) -> "Site":
        table, choices = self.table, {**self.choices, **changes}
        if self.series is None and TABLE_MONTHS.key in choices:
            part = table.part.retyped(choices.pop(TABLE_MONTHS.key))
            table = table if part is table.part else replace(table, part=part)
        return replace(self, table=table, choices=choices)

    def without_choices(self, *keys: str) -> "Site":
        return replace(self, choices={k: v for k, v in self.choices.items() if k not in keys})


@dataclass(frozen=True, eq=False)
class Project:
    sites: tuple[Site, ...] = ()
    choices: Choices = field(default_factory=dict)
    """Choices that hold for every site, such as the style of charts."""

    def with_site(self, index: int, site: Site) -> "Project":
        return replace(self, sites=(*self.sites[:index], site, *self.sites[index + 1 :]))

    def without_site(self, index: int) -> "Project":
        return replace(self, sites=(*self.sites[:index], *self.sites[index + 1 :]))

    def with_new_site(self, site: Site) -> "Project":
        """Add a site, numbering its name if another has it."""
        name = unused_name(site.name, {other.name for other in self.sites})
        return replace(self, sites=(*self.sites, replace(site, name=name)))
