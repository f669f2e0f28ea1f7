"""Working out what an export will write, and no more."""

from dataclasses import replace

from engine.analyses.analysis import Analysis, Step, as_check
from engine.analyses.design.basis.nearshore import NEARSHORE
from engine.analyses.result import Result
from engine.analyses.study import OVERLAYS, Study
from engine.data.site import Site
from engine.data.units import HeightUnit
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.basis.options import CONTOURS_OF, WAVE_HEIGHTS
from engine.errors import WaveClimateError
from engine.export.contents.metric import in_metres, with_users_work
from engine.export.contents.pins import Pin, pins_of
from engine.export.contents.plan import needed, wanting_uses
from engine.export.findings import EXPORTED, Findings, Pinned, gather_findings
from engine.export.options import PARTS, SECTIONS, SHEETS
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.options import Choices
from engine.progress import ignore_progress

_CONTOURS = "environmental-contours"
_OF_DESIGN = [
    each.key for each in (*BASIS_OPTIONS, MODEL, *MODEL_OPTIONS, WAVE_HEIGHTS, CONTOURS_OF)
]


def gather_for_export(study: Study, choices: Choices) -> tuple[Findings, Findings]:
    """As the window shows them, and as the Word report does."""
    parts, site = PARTS.value(choices), study.site
    sections = SECTIONS.value(choices) if {"word", "workbook"} & set(parts) else ()
    reported = set() if parts == ("csv",) else needed(sections, site)
    everything = "charts" in parts or ("workbook" in parts and SHEETS.value(choices) == "all")
    own = gather_findings(study, EXPORTED if everything else reported)
    study = replace(study, progress=ignore_progress)
    pins = pins_of(site) if "pinned" in sections else []
    own = _with_pins(own, study, pins, metric=False)
    wanting = _refusals(wanting_uses(sections, site), study)
    own = replace(own, refusals=own.refusals + wanting)
    ids = reported | {each.view for each in pins} | {each.id for each, _ in wanting}
    refusals = tuple(each for each in own.refusals if each[0].id in ids)
    if "word" not in parts:
        return own, replace(own, refusals=refusals)
    report = replace(own, results=tuple(each for each in own.results if each[0].id in reported))
    if site.table.height_unit is not HeightUnit.METRES:
        found = dict(report.results)
        metric = gather_findings(_of_site(study, in_metres(site)), [each.id for each in found])
        results = tuple((each, with_users_work(r, found[each], site)) for each, r in metric.results)
        report = _with_pins(Findings(site, results, ()), study, pins, metric=True)
    return own, _overlays_apart(replace(report, refusals=refusals), study)


def _refusals(analyses: list[Analysis], study: Study) -> tuple[tuple[Analysis, str], ...]:
    """Each says in its own words what it needs."""
    found = []
    for analysis in analyses:
        try:
            analysis.run(study)
        except WaveClimateError as error:
            found.append((analysis, str(error)))
    return tuple(found)


def _overlays_apart(report: Findings, study: Study) -> Findings:
    """Other models' contours have other tops, so they stand among the checks."""
    contours, results = EXPORTED[_CONTOURS], dict(report.results)
    if contours not in results or not study.value(OVERLAYS):
        return report
    overlaid = as_check(replace(results[contours], tables=results[contours].tables[:1]))
    plain = _of_site(study, study.site.without_choices(OVERLAYS.key))
    results[contours] = _in_metres(contours, plain, contours.run(plain))
    check = Pinned(_CONTOURS, _apart(overlaid, "overlaid"), True)
    return replace(report, results=tuple(results.items()), pinned=(*report.pinned, check))


def missed(report: Findings) -> tuple[str, ...]:
    """Why the report lacks something that the user ticked or set up. Other gaps need no word."""
    pins = {each.view for each in pins_of(report.site)}
    return tuple(
        f"“{each.title}” is left out. {reason}"
        for each, reason in report.refusals
        if each.id in (*pins, NEARSHORE.id) or each.place.step is Step.USES
    )


def _of_site(study: Study, site: Site) -> Study:
    sites = tuple(site if each is study.site else each for each in study.project.sites)
    return replace(study, site=site, project=replace(study.project, sites=sites))


def _in_metres(analysis: Analysis, study: Study, own: Result) -> Result:
    if study.table.height_unit is HeightUnit.METRES:
        return own
    return with_users_work(analysis.run(_of_site(study, in_metres(study.site))), own, study.site)


def _apart(result: Result, name: str) -> Result:
    """Its charts are not those of the same view elsewhere in the report."""
    return replace(
        result,
        charts=tuple(replace(each, id=f"{each.id}-{name}") for each in result.charts),
        subjects={code: f"{chart}-{name}" for code, chart in result.subjects.items()},
    )


def _with_pins(findings: Findings, study: Study, pins: list[Pin], metric: bool) -> Findings:
    made, refusals = [], [*findings.refusals]
    for number, pin in enumerate(pins, 1):
        analysis = EXPORTED[pin.view]
        try:
            then = _of_site(study, pin.site_as_pinned(study.site))
            then = replace(
                then, selected_row=pin.row if pin.row in range(len(then.table.hs)) else None
            )
            result = analysis.run(then)
            is_check = analysis.place.is_check or _has_other_values(
                analysis, result, then, study.site
            )
            result = _in_metres(analysis, then, result) if metric else result
        except WaveClimateError as error:
            refusals.append((analysis, f"It is pinned, but cannot be made. {error}"))
            continue
        result = _apart(as_check(result) if is_check else result, f"pinned-{number}")
        made.append(Pinned(pin.view, result, is_check))
    return replace(findings, refusals=tuple(refusals), pinned=tuple(made))


def _has_other_values(analysis: Analysis, result: Result, then: Study, now: Site) -> bool:
    """Whether its numbers are not those that today's design choices give."""
    chosen = {key: now.choices[key] for key in _OF_DESIGN if key in now.choices}
    today = then.site.without_choices(*_OF_DESIGN, OVERLAYS.key).with_choices(chosen)
    if today.choices == then.site.choices:
        return False
    try:
        other = analysis.run(_of_site(then, today))
    except WaveClimateError:
        return True
    return [each.texts() for each in other.tables] != [each.texts() for each in result.tables]
