from dataclasses import replace

import numpy as np
import pytest
from device_data import OMEGA, lines, oscillator, oscillator_text, rao_choice, resonance, unit_rao
from scipy.integrate import quad
from sea_records import series_site

from engine.analyses.study import Study
from engine.analyses.uses.response import RESPONSE
from engine.data.periods import PeriodKind
from engine.data.site import Site
from engine.data.tables.classes import Classes
from engine.data.tables.table import ScatterTable
from engine.design.basis.basis import design_basis
from engine.design.waves.heights import IndividualWaves
from engine.errors import InputError
from engine.files.devices.rao import RAO
from engine.files.examples import INDIA, STANDARD_TABLES
from engine.uses.response.chosen import site_response
from engine.uses.response.short_term import transfer

YEARS = (1, 10, 50, 100)


def at_india(rao, **choices):
    return site_response(INDIA.site().with_choices({"rao": rao, **choices}))


def note(found, code):
    return next((each.text for each in found.notes if each.code == code), "")


@pytest.mark.parametrize("gamma", ["1", "3.3"])
def test_a_unit_rao_gives_half_of_battjes_s_wave_height(gamma):
    site = INDIA.site().with_choices({"rao": unit_rao(), "response-gamma": gamma})
    site = replace(site, table=replace(site.table, calm_fraction=0.3))
    found = site_response(site)
    of_table = IndividualWaves.of_table(site.table).return_heights(YEARS)
    assert 2 * found.own.amplitudes(YEARS) == pytest.approx(of_table, rel=5e-4)
    of_model = IndividualWaves.of_model(found.design.fitted).return_heights(YEARS)
    assert 2 * found.amplitudes == pytest.approx(np.maximum(of_model, of_table), rel=1e-3)
    assert of_model[-1] > of_table[-1]


def test_a_table_s_response_is_never_below_its_own_sum_unless_the_model_is_asked_for():
    site = STANDARD_TABLES[1].site().with_choices({"rao": oscillator(), "model": "dnv"})
    found, fitted = site_response(site), site_response(site.with_choices({"sea-states": "model"}))
    assert found.amplitudes == pytest.approx(found.own.amplitudes(YEARS))
    assert 100 * found.shares.total == pytest.approx(1, rel=0.01)
    assert np.all(fitted.amplitudes < 0.97 * found.amplitudes)
    assert "misses seas that matter" in note(found, "model-misses-response")


@pytest.mark.parametrize(
    "site", [series_site(), INDIA.site().with_choices({"count": "storms"})], ids=["series", "table"]
)
def test_where_storms_are_counted_it_gives_half_of_the_basis_highest_wave(site):
    found = site_response(site.with_choices({"rao": unit_rao(), "years": "10, 100"}))
    waves = [each.max_wave for each in design_basis(site).values([10, 100])]
    assert found.design.counts_storms
    assert 2 * found.amplitudes == pytest.approx(waves, rel=0.01)


def test_grouping_a_series_keeps_the_sum_over_its_records():
    found = site_response(series_site(rao=oscillator()))
    states, amplitude = found.states, found.own.amplitudes(10)
    (deviations,), (rates,) = found.own.transfer.at(states.hs, states.period)
    passes = states.mean(rates * np.exp(-((amplitude / deviations) ** 2) / 2))
    assert passes * 10 * 8766 * 3600 == pytest.approx(1, rel=0.01)


def test_a_peak_narrower_than_the_spectrum_s_steps_is_summed_whole():
    omega = np.r_[0.1, np.linspace(0.6, 0.601, 3), 3]
    amplitudes = [0, 0, 50, 0, 0]
    rao = RAO.parse(rao_choice(lines("rad/s\tRoll", omega, amplitudes)))
    peak = 2 * np.pi / 10

    def density(w):
        spectrum = 5 / 16 * peak**4 / w**5 * np.exp(-1.25 * (peak / w) ** 4)
        return spectrum * np.interp(w, omega, amplitudes) ** 2

    expected = np.sqrt(quad(density, 0.6, 0.601, points=[0.6005])[0])
    assert transfer(rao, 1.0).at(1, 10)[0] == pytest.approx(expected, rel=0.01)


def test_a_heading_that_holds_half_the_time_halves_the_return_period():
    both = lines("rad/s\tBeam\tHead", OMEGA, resonance(OMEGA), 0 * OMEGA)
    halved = at_india(rao_choice(both, column="all"), years="100").amplitudes
    assert halved == pytest.approx(at_india(oscillator(), years="50").amplitudes, rel=1e-3)


def test_the_worst_sea_is_the_top_for_a_unit_rao_and_nearer_the_resonance_for_another():
    top = at_india(unit_rao()).worst[-1]
    assert top.hs == pytest.approx(design_basis(INDIA.site()).own.heights([100])[0], rel=0.003)
    acceleration = OMEGA**2 * resonance(OMEGA, 6)
    found = at_india(rao_choice(lines("rad/s\tA", OMEGA, acceleration)), **{"sea-states": "model"})
    sea = found.worst[-1]
    assert sea.period < top.period - 1 and sea.hs < top.hs - 1
    assert 0.8 * found.amplitudes[-1] < sea.likeliest_maximum < found.amplitudes[-1]
    assert sea.fractile(sea.likeliest_maximum) == pytest.approx(np.exp(-1))


@pytest.mark.parametrize("site", [INDIA.site(), series_site()], ids=["table", "series"])
def test_the_cells_hold_the_one_exceedance_of_the_longest_return_period(site):
    found = site_response(site.with_choices({"rao": oscillator()}))
    assert 100 * found.shares.total == pytest.approx(1, rel=0.03)


def test_saying_that_cyclones_pass_never_lowers_the_response():
    no, yes = (at_india(oscillator(), cyclones=each).amplitudes for each in ("no", "yes"))
    assert np.all(yes >= no)


def test_an_rao_that_stops_inside_the_spectrum_is_held_and_says_what_that_adds():
    whole, short = at_india(oscillator()), at_india(oscillator(omega=OMEGA[OMEGA >= 0.45]))
    assert "stops inside the spectrum" in note(short, "rao-stops-short")
    assert not note(whole, "rao-stops-short")
    assert np.all(short.amplitudes >= whole.amplitudes)


def test_an_rao_in_the_wrong_unit_or_with_a_one_point_peak_does_not_pass_in_silence():
    with pytest.raises(InputError, match="lies outside"):
        at_india(rao_choice(lines("Period (s)\tHeave", OMEGA, resonance(OMEGA))))
    assert note(at_india(oscillator(omega=np.arange(0.3, 3, 0.3))), "rao-coarse")


def test_a_table_that_no_model_fits_gives_its_own_sum_and_says_so():
    hs, period = Classes((3.5, 4.5)), Classes((7.5, 8.5))
    table = ScatterTable(hs=hs, period=period, cells=[[7]], period_kind=PeriodKind.TZ)
    result = RESPONSE.run(Study(Site("", table, choices={"rao": oscillator(), "years": "1"})))
    expected = 1.886 * np.sqrt(2 * np.log(8766 * 3600 / 10.26))
    assert result.tables[0].rows == [[1, pytest.approx(expected, rel=1e-3)]]
    assert note(result, "response-without-basis")


def test_the_standard_tables_bring_their_period_and_spectrum():
    found = [
        site_response(each.site().with_choices({"rao": unit_rao()})) for each in STANDARD_TABLES
    ]
    assert [(each.shares.period_kind, each.gamma) for each in found] == [("Tz", 1), ("Te", 1.5)]


def test_the_command_asks_for_the_unit_that_the_file_leaves_out(waveclimate, india_csv, tmp_path):
    path = tmp_path / "heave.txt"
    path.write_text(oscillator_text().partition("\n")[2])
    assert "needs an RAO" in waveclimate("response", india_csv).err
    refused = waveclimate("response", india_csv, "--rao", path)
    assert refused.status == 2 and "--rao-against" in refused.err
    data = waveclimate(
        "response", india_csv, "--rao", path, "--rao-against", "rad/s", "--json"
    ).data
    amplitudes = [each["amplitude"] for each in data["return_values"]]
    assert amplitudes == pytest.approx(at_india(oscillator()).amplitudes)
