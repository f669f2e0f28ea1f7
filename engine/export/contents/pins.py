"""Views that the user has pinned to a site's report. They are kept among the site's choices."""

import json
from dataclasses import dataclass, replace

from engine.analyses.data.synthesis.options import OWN_REGRESSIONS_KEY
from engine.analyses.design.compare.picking import SITES
from engine.analyses.registry import ANALYSES
from engine.data.series.options import BINNING_KEYS, BINNING_OPTIONS
from engine.data.series_site import rebinned
from engine.data.site import Site
from engine.data.site_place import PLACE_OPTIONS
from engine.options import Choices

PINS_KEY = "pinned-views"
_FOLLOW_THE_SITE = (PINS_KEY, SITES.key, OWN_REGRESSIONS_KEY, *(each.key for each in PLACE_OPTIONS))
"""Facts about the place, and what may name another client's site."""
_USUAL_BINNING = dict.fromkeys(BINNING_KEYS, "") | {
    each.key: each.format(each.default) for each in BINNING_OPTIONS
}


@dataclass(frozen=True)
class Pin:
    view: str
    choices: Choices
    row: int | None = None
    """The Hs class under the editor's cursor."""

    def site_as_pinned(self, site: Site) -> Site:
        """Today's data, with the choices of then."""
        kept = {key: text for key, text in site.choices.items() if not _is_pinned(key)}
        own = {key: text for key, text in self.choices.items() if _is_pinned(key)}
        then = replace(site, choices=kept | own)
        if all(then.choices.get(key) == site.choices.get(key) for key in BINNING_KEYS):
            return then
        if site.series is not None and not site.table_edited:
            # From today's choices, since its table says what kind today's period column is.
            made = rebinned(site, {key: own.get(key, text) for key, text in _USUAL_BINNING.items()})
            return replace(made, choices=then.choices)
        # Binning again would lose the edits, so the records stay those behind the table.
        binning = {key: site.choices[key] for key in BINNING_KEYS if key in site.choices}
        return then.without_choices(*BINNING_KEYS).with_choices(binning)


def _is_pinned(key: str) -> bool:
    return key not in _FOLLOW_THE_SITE and not key.startswith("accepted:")


def pins_of(site: Site) -> list[Pin]:
    """Less any that is damaged, or of a view that this release lacks."""
    try:
        records = json.loads(site.choices.get(PINS_KEY, "[]"))
    except (ValueError, RecursionError):
        return []
    return [
        Pin(
            each["view"],
            {key: str(text) for key, text in each["choices"].items()},
            each["row"] if type(each.get("row")) is int else None,
        )
        for each in (records if isinstance(records, list) else ())
        if isinstance(each, dict)
        and str(each.get("view")) in ANALYSES
        and isinstance(each.get("choices"), dict)
    ]


def with_pins(site: Site, pins: list[Pin]) -> Site:
    if not pins:
        return site.without_choices(PINS_KEY)
    records = [{"view": each.view, "choices": each.choices, "row": each.row} for each in pins]
    return site.with_choices({PINS_KEY: json.dumps(records, ensure_ascii=False)})


def pinned(site: Site, view: str, row: int | None = None) -> Site:
    """With this view as it stands. To pin the very same again changes nothing."""
    choices = {key: text for key, text in site.choices.items() if _is_pinned(key)}
    pin, pins = Pin(view, choices, row if ANALYSES[view].follows_cursor else None), pins_of(site)
    return site if pin in pins else with_pins(site, [*pins, pin])
