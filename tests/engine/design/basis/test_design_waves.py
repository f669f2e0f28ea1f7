from dataclasses import replace

import numpy as np
import pytest

from engine.data.periods import PeriodKind
from engine.data.series.columns import PeriodColumn
from engine.data.series_site import site_from_series
from engine.data.site import Site
from engine.design.basis.basis import design_basis
from engine.design.basis.highest_wave import DesignSeas
from engine.design.basis.periods import Spectra
from engine.design.basis.review import basis_notes, sea_state_notes
from engine.design.waves import short_term
from engine.files.importing import read_sites
from engine.notes import Level

QUICK = {"model": "weibull-lognormal"}


def basis_of(table, **choices):
    return design_basis(Site("", table, choices=QUICK | choices))


def levels(notes):
    return {note.code: note.level for note in notes}


def test_the_north_atlantic_table_gives_its_recomputed_waves_and_crests(shared):
    table = read_sites([shared / "reference" / "iacs-rec34-rev1.csv"], {})[0].table
    hs, tz = (
        np.tile(each.ravel(), (2, 1))
        for each in np.meshgrid(table.hs.centres, table.period.centres, indexing="ij")
    )
    events = 2922 * table.cells.ravel() / table.cells.sum()
    spectra = Spectra(hs, tz, tz, 1.0864 * tz, np.ones_like(hs))
    seas = DesignSeas(np.array([1.0, 100.0]), spectra, events, 3.0, False)
    for law, expected in (
        (short_term.RAYLEIGH, (26.70, 34.68)),
        (short_term.FORRISTALL_HEIGHTS, (24.22, 31.15)),
        (short_term.forristall_crests(hs, spectra.tm01, None), (14.69, 19.39)),
    ):
        assert seas.passed_once([law])[0] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("kind", [PeriodKind.TZ, PeriodKind.TP, PeriodKind.TE])
def test_both_periods_and_gamma_are_those_of_one_spectrum(india, kind):
    (value,) = basis_of(replace(india, period_kind=kind)).values([10])
    gamma = np.clip(np.exp(5.75 - 1.15 * value.tp / value.hs**0.5), 1, 5)
    ratio = 0.6673 + 0.05037 * gamma - 0.006230 * gamma**2 + 0.0003341 * gamma**3
    assert (value.gamma, value.tz) == pytest.approx((gamma, ratio * value.tp))
    assert value.max_wave_period == pytest.approx(0.9 * value.tp)
    assert value.tz <= value.period <= value.tp


def test_records_with_both_periods_keep_their_own_ratio_in_every_part(ten_years):
    peak = PeriodColumn("Tp", PeriodKind.TP, 1.9 * ten_years.period.values)
    series = replace(ten_years, periods=(*ten_years.periods, peak))
    basis = design_basis(site_from_series("", series, QUICK))
    for part in (basis.own, basis.parts("season")[0]):
        (value,) = basis.values([50], part)
        assert value.tp / value.tz == pytest.approx(1.9)
    assert "periods-by-spectrum" not in levels(basis_notes(basis, [50]))


def test_the_crest_in_shallow_water_is_passed_by_one_simulated_storm(ten_years):
    basis = design_basis(site_from_series("", ten_years, {"depth": "30"}))
    fit, random = basis.ordinary.extremes, np.random.default_rng(1)
    peaks = fit.law.isf(random.uniform(size=round(20_000 * fit.events.rate)))
    tz = 3 + 2.5 * np.sqrt(peaks)
    law = short_term.forristall_crests(peaks, 1.08 * tz, 30)
    chance = -np.log1p(-(random.uniform(size=len(peaks)) ** (tz / 10800)))
    crests = law.scale * peaks * chance ** (1 / law.shape)
    assert basis.values([10])[0].crest == pytest.approx(np.sort(crests)[-2000], rel=0.015)


def test_forristalls_heights_lower_hmax_alone(india):
    (usual,), (lower,) = (
        basis_of(india, **each).values([100]) for each in ({}, {"wave-heights": "forristall"})
    )
    assert lower.max_wave / usual.max_wave == pytest.approx(31.15 / 34.68, abs=0.015)
    assert replace(lower, max_wave=usual.max_wave) == usual


def test_without_a_depth_the_crest_says_so_but_only_where_it_is_shown(india):
    basis = basis_of(india)
    assert levels(basis_notes(basis, [100]))["depth-unknown"] is Level.CHECK
    assert "depth-unknown" not in levels(sea_state_notes(basis, [100]))
    deep = basis_of(india, depth="2000")
    assert not {"depth-unknown", "passes-breaking"} & set(levels(basis_notes(deep, [100])))
    assert deep.values([100])[0].crest == pytest.approx(basis.values([100])[0].crest, rel=1e-4)


@pytest.mark.parametrize(("depth", "hs_too"), [("45", False), ("10", True), ("0.5", True)])
def test_a_wave_or_a_sea_that_passes_breaking_is_to_be_decided(india, depth, hs_too):
    basis = basis_of(india, depth=depth)
    (value,) = basis.values([100])
    assert value.breaking_limit <= 0.78 * float(depth) < value.max_wave
    assert levels(basis_notes(basis, [100]))["passes-breaking"] is Level.DECIDE
    assert ("passes-breaking" in levels(sea_state_notes(basis, [100]))) is hs_too
