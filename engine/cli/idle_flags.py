"""Flags that a command takes, but that could do nothing with these files. None passes in silence.

`engine.files.unused_flags` does the same for the flags that read a table or a series.
"""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from engine.analyses.study import OVERLAYS, has_dates, has_directions, has_periods
from engine.analyses.uses.power import POWER
from engine.cli.command import Command, Idle, Invocation
from engine.data.naming import attributed
from engine.data.series.options import SECTOR_COUNT
from engine.data.site import Site
from engine.data.tables.extremes import ExtremesTable
from engine.data.tables.time_part import TABLE_MONTHS
from engine.design.basis.methods import OF_STORMS, chosen_method
from engine.design.basis.options import COUNT, CYCLONES, METHOD_NAMES
from engine.design.directions.sector_laws import SECTOR_FIT
from engine.design.extremes.options import (
    ANNUAL_OPTIONS,
    GAP_HOURS,
    PEAK_OPTIONS,
)
from engine.design.uncertainty.options import BAND, DECORRELATION, RECORD_LENGTH, RESAMPLES, SEED
from engine.errors import WaveClimateError
from engine.files.detection.options import (
    DIRECTION_ANGLES,
    DIRECTION_CONVENTION,
    MEMBER,
    SERIES_FILES,
    SHEET,
)
from engine.files.devices.power_matrix import MATRIX
from engine.files.devices.rao import RAO
from engine.files.formats.archives import is_archive
from engine.files.formats.streams import FileFormat, file_format
from engine.files.project.archive import is_project
from engine.files.series.options import DIRECTION_UNIT
from engine.files.unused_flags import FLAGS_UNUSED
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.joint.registry import MODELS
from engine.notes import Note, Notes, ranked, without_codes
from engine.options import Option
from engine.uses.sea_states import SEA_STATES

_OF_DIRECTIONS = (SECTOR_FIT, SECTOR_COUNT, DIRECTION_ANGLES, DIRECTION_CONVENTION, DIRECTION_UNIT)


def with_idle_flags(notes: Sequence[Note], command: Command, invocation: Invocation) -> Notes:
    """Once the command has run, and so has opened its sites."""

    def named(*idle: Idle) -> Iterator[Note]:
        given = set(invocation.choices)
        for options, words in chain(*idle):
            if keys := [each.key for each in options if each.key in given]:
                given -= set(keys)  # One reason is enough.
                flags = ", ".join(f"--{key}" for key in keys)
                comma = "," * words.startswith("as ")
                yield Note.check(FLAGS_UNUSED, f"{flags} had no effect{comma} {words}.")

    by_site = [
        (site.name, [*named(command.idle(site), _of_site(command, site))])
        for site in invocation.opened
    ]
    of_sites = attributed(by_site) if by_site[1:] else [n for _, found in by_site for n in found]
    # Only these are merged, since several sites may share another code.
    earlier = (each for each in notes if each.code == FLAGS_UNUSED)
    merged = ranked((*earlier, *named(_of_files(invocation)), *of_sites))
    return (*merged, *without_codes(notes, FLAGS_UNUSED))


def _of_files(invocation: Invocation) -> Idle:
    for dataset in (MATRIX, RAO):
        if dataset.key not in invocation.choices:
            yield dataset.questions, f"without --{dataset.key}"
    files = [path for path in invocation.files if not is_project(path)]
    try:
        if not files or any(map(is_archive, files)):
            return
        formats = set(map(file_format, files))
    except WaveClimateError:  # The command has said that this file cannot be read.
        return
    yield (MEMBER,), "as no file is an archive"
    if formats <= {FileFormat.TEXT, FileFormat.NETCDF}:
        yield (SHEET,), "as no file has sheets"
    if len(files) == 1:
        yield (SERIES_FILES,), "as there is only one file"


def _of_site(command: Command, site: Site) -> Idle:
    if site.series is not None:
        yield (TABLE_MONTHS,), "as it is for a bare table"
    if not has_periods(site):
        yield (MODEL, *MODEL_OPTIONS), "on a joint model, as there are no periods"
    elif _takes_observed(command, site):
        yield (MODEL, *MODEL_OPTIONS), f"without --{SEA_STATES.key} model"
    elif MODEL in command.all_options:
        chosen = [
            MODELS[each] for each in (MODEL.value(site.choices), *OVERLAYS.value(site.choices))
        ]
        unread = tuple(each for each in MODEL_OPTIONS if all(each not in m.options for m in chosen))
        yield unread, f"on the {chosen[0].name} model"
    if MATRIX in command.all_options:
        unread = tuple(each for each in POWER.options if not POWER.applies(site, each))
        cause = (
            "as the matrix states its period" if site.choices.get(MATRIX.key) else "with no matrix"
        )
        yield unread, cause
    if CYCLONES in command.all_options:
        yield from _of_basis(site)
    if RESAMPLES in command.all_options:
        yield from _of_band(command, site)
    if not has_directions(site):
        yield _OF_DIRECTIONS, "as there are no directions"


def _takes_observed(command: Command, site: Site) -> bool:
    """Whether the command, which gives no design value, works on the sea states as observed."""
    is_a_use = SEA_STATES in command.all_options and CYCLONES not in command.all_options
    return is_a_use and SEA_STATES.value(site.choices) != "model"


def _of_band(command: Command, site: Site) -> Idle:
    if BAND.value(site.choices) is None:
        of_basis_too = () if CYCLONES in command.all_options else (RECORD_LENGTH, SEED)
        yield (RESAMPLES, DECORRELATION, *of_basis_too), f"without --{BAND.key}"
    elif has_dates(site):
        yield (DECORRELATION,), "as a series with dates does not need it"


def _of_basis(site: Site) -> Idle:
    try:
        method = chosen_method(site)
    except WaveClimateError:
        return
    storms = (*PEAK_OPTIONS, *ANNUAL_OPTIONS)
    used: tuple[Option[Any], ...] = {
        "peaks": PEAK_OPTIONS,
        "selection": PEAK_OPTIONS,
        "annual": (*ANNUAL_OPTIONS, *[GAP_HOURS] * (CYCLONES.value(site.choices) == "yes")),
        "sectors": (SECTOR_FIT,),
    }.get(method, ())
    is_list = isinstance(site.table, ExtremesTable)
    if has_dates(site) or is_list:
        source = METHOD_NAMES[method].lower()
        unread = tuple(each for each in storms if each not in used)
        yield unread, f"on the design Hs, whose method is: {source}"
    else:
        yield storms, "as only a series with dates has storms"
    if method in OF_STORMS:
        yield (COUNT,), "on the design Hs, which counts storms in any case"
    if has_directions(site) and SECTOR_FIT not in used:
        yield (SECTOR_FIT,), "on the design Hs, which is not from the sectors' fits"
    if site.series is not None or is_list:
        yield (RECORD_LENGTH,), "as these data give their own length"
