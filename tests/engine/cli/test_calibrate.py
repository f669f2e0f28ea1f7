import numpy as np
import pytest

from engine.analyses.registry import ANALYSES
from engine.analyses.study import Study
from engine.data.calibration.correction import corrected_site
from engine.data.calibration.pairs import Pairs
from engine.data.series.series import Series
from engine.data.series_site import site_from_series
from engine.errors import InputError
from engine.files.project.archive import load_project

START = np.datetime64("2001-01-01T00:00")


def hourly(hs, step=1.0, late=0.0):
    minutes = np.round(60 * (late + step * np.arange(len(hs)))).astype(int)
    return Series.of(hs, START + minutes, 3 + 2 * np.sqrt(hs))


def written(path, series):
    rows = zip(series.time, series.hs, series.period.values, strict=True)
    path.write_text("time,Hs (m),Tz (s)\n" + "".join(f"{t},{h:.4f},{p:.3f}\n" for t, h, p in rows))
    return path


@pytest.fixture(scope="module")
def seas():
    noise = np.random.default_rng(2).normal(size=6000)
    return np.exp(0.16 * np.convolve(noise, np.ones(10), "same"))


def test_a_buoy_is_averaged_over_each_step_of_the_hindcast():
    buoy = hourly(np.arange(1.0, 25) ** 2)
    pairs = Pairs.of(hourly(np.ones(20), 3, late=1), buoy)
    assert pairs.measured == pytest.approx(buoy.hs.reshape(-1, 3).mean(axis=1))
    assert Pairs.of(buoy, hourly(np.ones(20), 3, late=1)).model == pytest.approx(pairs.measured)


def test_a_record_between_two_steps_counts_for_both_and_a_step_mostly_missed_for_none():
    assert Pairs.of(hourly(np.ones(9)), hourly(np.arange(1.0, 9), late=0.5)).measured[1] == 1.5
    buoy = hourly(np.arange(1.0, 61))
    gappy = buoy.where(~np.isin(buoy.hs, [31, 32]))
    assert len(Pairs.of(hourly(np.ones(20), 3, late=1), gappy).time) == 19


def test_a_known_law_is_found_and_keeps_the_steepness(seas):
    hindcast = site_from_series("Model", hourly(seas, 6), {"threshold": "2"})
    site = corrected_site(hindcast, site_from_series("Buoy", hourly(1.1 * seas[:2000] ** 1.2, 6)))
    found, before, after = site.series.calibration, hindcast.series, site.series
    assert (found.factor, found.power) == pytest.approx((1.1, 1.2), abs=1e-3)
    assert found.guess_above == pytest.approx(1.1 * seas[:2000].max() ** 1.2, rel=1e-3)
    assert after.hs / after.period.values**2 == pytest.approx(before.hs / before.period.values**2)
    assert "threshold" not in site.choices and not site.table_edited
    with pytest.raises(InputError, match="corrected already"):
        corrected_site(site, hindcast)


def test_short_or_unrelated_measurements_must_be_decided_on(seas):
    sites = (site_from_series("", hourly(hs)) for hs in (seas, seas[500:1000]))
    notes = {note.code: note.level for note in corrected_site(*sites).table.assumptions()}
    assert notes["calibration-short"] == notes["calibration-poor"] == "decide"


def test_a_law_that_misses_the_measured_storms_must_be_decided_on(seas):
    def codes(measured):
        sites = (site_from_series("", hourly(hs, 6)) for hs in (seas, measured))
        return {note.code for note in corrected_site(*sites).table.assumptions()}

    assert "calibration-low-in-storms" in codes(seas + np.maximum(seas - 3.5, 0))
    assert "calibration-low-in-storms" not in codes(1.2 * seas)


def test_the_saved_site_keeps_its_pairs_and_its_design_basis_says_what_is_a_guess(
    waveclimate, tmp_path, seas
):
    model = written(tmp_path / "model.csv", hourly(seas, 6))
    buoy = written(tmp_path / "buoy.csv", hourly(1.2 * seas[:1500], 6))
    saved = tmp_path / "job.wclim"
    data = waveclimate("calibrate", model, "--measured", buoy, "--save", saved, "--json").data
    assert (data["pairs"], data["factor"], data["power"]) == pytest.approx((1500, 1.2, 1), abs=1e-3)
    assert data["bias"] == pytest.approx(-0.2 * seas[:1500].mean(), abs=1e-4)
    (site,) = load_project(saved).sites
    assert ANALYSES["calibration"].run(Study(site)).summary == data["summary"]
    plain = waveclimate("criteria", model, "--threshold", 3, "--json").data
    raised = waveclimate("criteria", saved, "--threshold", 3.6, "--json").data
    hs = [each["return_values"][-1]["hs"] for each in (plain, raised)]
    assert hs[1] == pytest.approx(1.2 * hs[0], rel=0.002)
    words = f"Above {1.2 * seas[:1500].max():.2f} m"
    assert any(words in note.text for note in ANALYSES["design-criteria"].run(Study(site)).notes)


def test_what_cannot_be_paired_is_refused_with_the_cause(waveclimate, tmp_path, india_csv, seas):
    model = written(tmp_path / "model.csv", hourly(seas[:200]))
    later = written(tmp_path / "later.csv", hourly(seas[:200], late=9000))
    for flags, words in (
        ((), "Add --measured"),
        (("--measured", later), "(2001-01-01 to 2001-01-09) and the measurements (2002-01-11"),
        (("--measured", india_csv), "not a series with dates"),
    ):
        result = waveclimate("calibrate", model, *flags)
        assert result.status == 2 and words in result.err
