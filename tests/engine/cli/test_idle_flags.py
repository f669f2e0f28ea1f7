"""No command may ignore a flag in silence."""

import re

import numpy as np
import pytest

from engine.cli.registry import COMMANDS
from engine.errors import InputError
from engine.options import Choice, Flag, Number, Numbers, OptionalNumber, SeveralChoices

UNTRIED = ("band", "criteria-from", "steep-cells")
"""The first is slow, and the values tried for the others mean the same as their defaults."""


def other_value(option):
    """A value that is not the default. None where only the user could say what would do."""
    if isinstance(option, Choice | SeveralChoices):
        return [each for each in option.items if each != option.default][-1]
    if isinstance(option, Flag):
        return option.format(not option.default)
    if isinstance(option, Number | OptionalNumber | Numbers):
        for text in ("2", "0.8", "60", "0.03"):
            try:
                if option.parse(text) != option.default:
                    return text
            except InputError:
                pass
    return None


def series_file(path, first, last):
    time = np.arange(first, last, np.timedelta64(12, "h"), "datetime64[m]")
    generator = np.random.default_rng(int(first))
    hs = 0.3 + 1.5 * generator.weibull(1.5, len(time))
    tz = 3.6 * np.sqrt(hs) + generator.gamma(4, 0.4, len(time))
    rows = (f"{t},{h:.2f},{p:.2f}\n" for t, h, p in zip(time, hs, tz, strict=True))
    path.write_text("time,Hs (m),Tz (s)\n" + "".join(rows))
    return path


@pytest.fixture(scope="module")
def halves(tmp_path_factory):
    folder = tmp_path_factory.mktemp("halves")
    return [series_file(folder / f"buoy-{y}.csv", str(y), str(y + 2)) for y in (2001, 2003)]


def silent_flags(waveclimate, words, options):
    def outcome(*flags):
        printed = waveclimate(*words, *flags)
        return printed.status, printed.out

    plain, data = outcome(), outcome("--json")
    if plain[0]:
        return []
    given = [(f"--{each.key}", text) for each in options if (text := other_value(each))]
    return [
        " ".join(flag)
        for flag in given
        if outcome(*flag) == plain and outcome(*flag, "--json") == data
    ]


@pytest.fixture(scope="module")
def small_table(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "small.csv"
    rows = (
        "0-1,90,300,150,20",
        "1-2,10,200,260,60",
        "2-3,0,30,110,50",
        "3-4,0,0,20,25",
        "4-5,0,0,2,6",
    )
    path.write_text("\n".join(("Hs (m) \\ Tz (s),4-6,6-8,8-10,10-12", *rows)))
    return path


@pytest.mark.parametrize("command", [each for each in COMMANDS if each != "report"])
def test_each_of_a_commands_flags_changes_what_it_prints(waveclimate, small_table, command):
    """By a result, a refusal or a note."""
    files = [small_table] * (2 if command in ("compare-sites", "combine") else 1)
    options = [each for each in COMMANDS[command].options if each.key not in UNTRIED]
    assert silent_flags(waveclimate, [command, *files], dict.fromkeys(options)) == []


def idle_text(result):
    return " ".join(note["text"] for note in result.data["notes"] if note["code"] == "flags-unused")


def test_flags_for_what_a_file_lacks_are_named(waveclimate, halves):
    flags = "--sheet A --member b --series-files joined --sectors 8 --json"
    text = idle_text(waveclimate("describe", halves[0], *flags.split()))
    assert all(flag in text for flag in ("--sheet", "--member", "--series-files", "--sectors"))


def test_compare_sites_says_which_site_a_flag_passed_by(waveclimate, small_table, halves):
    flags = "--series-files joined --threshold 3 --record-length 5 --json"
    result = waveclimate("compare-sites", small_table, *halves, *flags.split())
    table, series = (site["name"] for site in result.data["sites"])
    assert f"“{table}”: --threshold had no effect" in idle_text(result)
    assert f"“{series}”: --record-length had no effect" in idle_text(result)
    assert idle_text(result).count("had no effect") == 2


def test_report_joins_series_files_when_told_and_names_its_idle_flags(
    waveclimate, halves, tmp_path
):
    words = "report", *halves, "--parts", "csv", "--json", "--out"
    flags = "--series-files joined --year-start jul --sections fit"
    joined = waveclimate(*words, tmp_path, *flags.split())
    assert len(joined.data["files"]) == 1
    assert "--year-start" in idle_text(joined) and "--sections" in idle_text(joined)


@pytest.mark.parametrize(
    ("words", "idle"),
    [
        (
            "hand-over --program sam --cyclones yes --years 5 --model dnv",
            "--model --years --cyclones",
        ),
        ("hand-over --program orcaflex --years 5 --shear 0.2 --x-bearing 0", "--shear --x-bearing"),
        ("fatigue --blocks 0-2x4-8 --states 3", "--states"),
        ("extremes --threshold 4 --year-start jul", "--year-start"),
    ],
)
def test_a_flag_that_another_makes_idle_is_named_once(waveclimate, halves, tmp_path, words, idle):
    command, *flags = words.split()
    flags += ["--out", tmp_path] * (command == "hand-over")
    text = idle_text(waveclimate(command, *halves, *flags, "--json"))
    named = re.findall(r"(--[a-z-]+)(?:,| had no effect)", text)
    assert sorted(named) == sorted(idle.split())
