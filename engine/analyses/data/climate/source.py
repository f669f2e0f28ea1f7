"""The climate of a site, and the words that its views share."""

from functools import lru_cache

from engine.data.climate.groups import Climate, RecordedClimate, TabledClimate
from engine.data.site import Site
from engine.design.extremes.chosen import site_selection
from engine.notes import Note, Notes

# The views share one, and typing in the table must not sort the records again.
_recorded = lru_cache(maxsize=2)(RecordedClimate)


def recorded_climate(site: Site) -> RecordedClimate:
    selection = site_selection(site)
    return _recorded(selection.part.records, (site.binned or site.table).hs, selection.sectors)


def site_climate(site: Site) -> Climate:
    return TabledClimate(site.table) if site.series is None else recorded_climate(site)


def climate_notes(site: Site) -> Notes:
    if site.series is None:
        text = (
            "From the table's classes: the mean and standard deviation by their centres, and "
            "percentiles with each class evenly filled. The highest is the upper limit of a class."
        )
        if site.table.calm_fraction:
            text += " Calms count as a height of zero."
        return (Note.method("climate-of-classes", text),)
    selection = site_selection(site)
    notes = [*selection.part.seasonal_bias]
    if selection.name:
        notes.append(Note.method("climate-of-selection", f"For {selection.name} only."))
    if site.table_edited:
        text = "These come from the records, and do not follow the edits made to the table."
        notes.append(Note.method("climate-of-records", text))
    return tuple(notes)
