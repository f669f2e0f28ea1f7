"""The page of design basis, which must hold for a client who reads no further."""

from engine.analyses.design.basis.tables import has_waves
from engine.data.series.data_check import span_years
from engine.data.series_site import selected_records
from engine.data.site import Site
from engine.data.tables.extremes import ExtremesTable
from engine.data.units import HeightUnit
from engine.design.basis.basis import design_basis
from engine.export.findings import Findings
from engine.export.word.markup import BOLD, prose, run, sentences
from engine.export.word.writer import Writer
from engine.notes import Level, still_open
from engine.numbers import counted, format_percent

_EDITED = "Their table has been edited by hand, and no longer matches the records."
_SOURCES = {
    "model": "a distribution fitted to all the sea states",
    "peaks": "a fit to the peaks of storms",
    "selection": "a fit to the peaks of the selected storms",
    "annual": "a fit to each year's highest sea",
    "sectors": "the sum of a fit to each sector",
}


def write_summary(writer: Writer, findings: Findings) -> None:
    site, headline = findings.site, findings.headline()
    subject = site.name + (f" ({site.table.part.name} only)" if site.table.part.name else "")
    if headline and (result := findings.result(headline.analysis.id)):
        lead = f"These are the values to design on for {subject}, from {_basis(site)}. "
        lead += f"{_EDITED} " * site.table_edited
        writer.text(run(lead) + sentences(result.summary, BOLD))
        writer.text(prose(_method(findings)))
        for table in filter(None, (headline.table, headline.waves)):
            writer.table(table)
    else:
        reasons = [why for each, why in findings.refusals if each.id == "design-criteria"]
        writer.text(run(" ".join([f"There are no design values for {subject}.", *reasons])))
    decisions = findings.notes(Level.DECIDE)
    for lead, notes in (
        ("The design values may be wrong until these points are settled:", still_open(decisions)),
        ("These points have been accepted:", [each for each in decisions if each.accepted]),
    ):
        if notes:
            writer.text(run(lead, BOLD), keep_with_next=True)
        for note in notes:
            writer.bullet(note.with_reason)


def _method(findings: Findings) -> str:
    """In two sentences. The tables' notes have the particulars."""
    basis, name = design_basis(findings.site), findings.site.table.height_name
    source = _SOURCES[basis.method] + ", with a tail for cyclones" * basis.cyclones
    event = "storm" if basis.fit.counts_storms else "sea state"
    text = (
        f"{name} comes from {source}, and is the height that one {event} passes in the return "
        "period, on average."
    )
    if basis.model is None:
        return f"{text} No periods are given, since the data lack them or no model fits them."
    return (
        f"{text} Periods come from the {basis.model.name} model of height and period"
        + ", and Hmax and the crest from the single waves in such seas" * has_waves(basis)
        + "."
    )


def about_the_data(site: Site) -> str:
    text = f"The data are {_basis(site)}."
    if site.series is not None and (series := selected_records(site)).time is not None:
        first, last = (each.item().year for each in series.times()[[0, -1]])
        text += f" They are of {first}" if first == last else f" They run from {first} to {last}"
        covered = min(series.valid_years / span_years(series), 1.0)
        text += f", and cover {format_percent(round(covered, 3))} of that time."
    text += f" {_EDITED}" * site.table_edited
    if (unit := site.table.height_unit) is not HeightUnit.METRES:
        text += f" The source gives heights in {unit.label}; this report gives them in metres."
    return text


def _basis(site: Site) -> str:
    if site.series is not None:
        series = selected_records(site)
        basis = (
            f"{counted(len(series), 'sea state', ',')}, which add up to "
            f"{counted(series.valid_years, 'year', '.3g')}"
        )
        if (whole := len(site.series)) > len(series):
            basis += f" and are selected from {whole:,}"
        return basis
    if isinstance(site.table, ExtremesTable):
        return f"a list of {site.table.extremes.description}"
    if site.table.synthesised:
        return "a synthesised table of sea states"
    if count := site.table.observation_count:
        return f"a table of {counted(count, 'sea state', ',.0f')}"
    return "a table of sea states"
