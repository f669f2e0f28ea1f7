"""What the charts of several sites share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.analyses.design.compare.picking import short_name
from engine.arrays import Array
from engine.data.naming import attributed, listed
from engine.data.periods import PeriodKind
from engine.data.series.own_periods import PeriodRatio
from engine.data.series_site import site_period_ratio
from engine.data.site import Site
from engine.display.chart_parts import joined
from engine.display.charts import ChartAxis, Line, Quantity
from engine.display.palette import DATA_INK, GREY, Ink, series_ink
from engine.notes import Note, Notes, aside

Curve = tuple[Array, Array]
_MOST_NAMED = 7
_AS_THEY_STAND = PeriodRatio.standard(PeriodKind.TZ, PeriodKind.TZ)
_OWN_INK = replace(DATA_INK, width=2.2)


@dataclass(frozen=True)
class Inks:
    """The same for a site in each chart of a view. None draws it in grey, among the others."""

    names: Sequence[str]
    inks: Sequence[Ink | None]

    @classmethod
    def of(cls, sites: Sequence[Site], severity: Sequence[float]) -> "Inks":
        """Of many sites, only the first and the two at each extreme are told apart."""
        named = list(range(1, len(sites)))
        if len(sites) > _MOST_NAMED:
            named.sort(key=lambda index: -severity[index])
            named[2:-2] = []
        inks = {0: _OWN_INK} | {index: series_ink(place) for place, index in enumerate(named)}
        return cls([short_name(s.name) for s in sites], [inks.get(i) for i in range(len(sites))])

    def lines(self, curves: Sequence[Curve | None]) -> tuple[Line, ...]:
        drawn = [each for each in zip(curves, self.inks, self.names, strict=True) if each[0]]
        lines = [Line(*curve, ink, name) for curve, ink, name in drawn if curve and ink]
        if rest := [curve for curve, ink, _ in drawn if curve and not ink]:
            x, y = (joined(values) for values in zip(*rest, strict=True))
            lines.insert(0, Line(x, y, Ink(GREY, (), 0.5), f"{len(rest)} other sites"))
        return tuple(lines)


@dataclass(frozen=True)
class SharedPeriod:
    """One kind of period for a chart's axis: the first that is known."""

    kind: PeriodKind
    ratios: Sequence[PeriodRatio]
    notes: Sequence[Note]

    @classmethod
    def of(cls, sites: Sequence[Site], kinds: Sequence[PeriodKind | None]) -> "SharedPeriod":
        """A kind is None for a site without periods."""
        unknown = PeriodKind.UNKNOWN
        wanted = next((kind for kind in kinds if kind and kind is not unknown), unknown)
        ratios = [
            site_period_ratio(site, kind, wanted)
            if kind and kind is not unknown
            else _AS_THEY_STAND
            for site, kind in zip(sites, kinds, strict=True)
        ]
        converted = attributed((s.name, each.notes) for s, each in zip(sites, ratios, strict=True))
        notes = list(aside("charted", converted, "In the charts"))
        if names := listed(s.name for s, kind in zip(sites, kinds, strict=True) if kind is unknown):
            notes.append(
                Note.method(
                    "sites-period-kind-unknown",
                    f"The kind of period is not known for {names}. Those periods are drawn as they "
                    "stand, and may not be comparable. Set the kind in the site's details.",
                    "period-kind",
                )
            )
        return cls(wanted, ratios, notes)

    @property
    def axis(self) -> ChartAxis:
        label = f"{self.kind.description}, {self.kind.symbol} (s)"
        return ChartAxis(label, quantity=Quantity.PERIOD)


def assumed_at(others: Sequence[Site]) -> Notes:
    return aside("other-site", attributed((s.name, s.table.assumptions()) for s in others))
