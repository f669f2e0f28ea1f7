import numpy as np
import pytest
from device_data import rao_choice

from engine.errors import InputError
from engine.files.devices.dataset import Unsaid
from engine.files.devices.rao import RAO


def read(text, **answers):
    return RAO.parse(rao_choice(text, **answers))


@pytest.mark.parametrize(
    "text",
    [
        "Period (s),RAO\n5,0.2\n10,2\n20,1",
        "Wave period;Heave\n20;1\n10;2\n5;0,2",
        "f [Hz]\tRAO\n0\t1\n0.05\t1\n0.1\t2\n0.2\t0.2",
        "ω (rad/s)\tRAO\tPhase (deg)\n0.314159\t1\t-3\n0.628319\t2\t-90\n1.256637\t0.2\t-170",
        "Barge, 12 m draught\n\nFrequency,Heave\nrad/sec,m/m\n0.314159,1\n0.628319,2\n1.256637,0.2",
        "No,Period (s),Frequency (rad/s),Amplitude\n1,20,0.31,1\n2,10,0.63,2\n3,5,1.26,0.2",
        "Period (s)  Heave (m/m)\n  5.0  0.2\n 10.0  2.0\n 20.0  1.0",
        "# T (s)  Heave (m/m)\n  5.0  0.2\n 10.0  2.0\n 20.0  1.0",
        "Period (s)\t5\t10\t20\nHeave\t0.2\t2\t1",
    ],
)
def test_every_layout_and_unit_gives_the_same_rao(text):
    rao = read(text)
    assert rao.frequencies == pytest.approx([0.05, 0.1, 0.2], rel=1e-5)
    assert rao.amplitudes.tolist() == [[1, 2, 0.2]]


@pytest.mark.parametrize(
    "heading", ["", "Frequency,RAO\n", "omega,Velocity (m/s)\n", "f (1/s),A\n"]
)
def test_a_unit_that_is_not_stated_is_asked_for(heading):
    with pytest.raises(Unsaid, match="rad/s, Hz or periods"):
        read(heading + "0.1,1\n0.2,2\n0.4,1")
    assert read(heading + "0.1,1\n0.2,2\n0.4,1", against="Hz").frequencies.tolist() == [
        0.1,
        0.2,
        0.4,
    ]


def test_of_several_columns_one_is_asked_for_and_brings_its_unit():
    text = "Period (s),Heave (ft/ft),Roll (deg/ft)\n5,1,0.3048\n10,2,0.6096"
    with pytest.raises(Unsaid, match="Roll"):
        read(text)
    heave, roll = read(text, column="1"), read(text, column="2")
    assert (heave.unit, roll.unit) == ("m", "deg")
    assert roll.amplitudes == pytest.approx(heave.amplitudes)
    with pytest.raises(InputError, match="differ in unit"):
        read(text, column="all")


@pytest.mark.parametrize("corner", ["Period (s)", ""])
def test_the_ends_of_a_half_circle_of_headings_count_half(corner):
    rao = read(f"{corner}\t0\t90\t180\n5\t1\t2\t3\n10\t1\t2\t3", column="all", against="s")
    assert rao.weights.tolist() == [0.25, 0.5, 0.25]
    assert np.array_equal(rao.amplitudes, [[1, 1], [2, 2], [3, 3]])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hello", "holds no RAO"),
        ("Hz,A\n0.1,1\n0.2,-1", "negative"),
        ("Hz,A\n0.1,1\n0.2,x\n0.3,1", "Value 2"),
        ("Hz,A\n0.1,1\n0.2,1\nx,1\n0.4,1\n0.5,1", "Value 3"),
        ("Hz,A\n0.1,1\n0.2,1\n0.1,2", "more than once"),
        ("Hz,A\n0.1,0\n0.2,0", "not all 0"),
        ("Period\tLoad\n5\t1,250\n10\t900", "could mean 1250"),
        ("Frequency,Roll\nHz,rad/rad\n0.1,1\n0.2,1", "wave slope"),
        ("Hz,Roll (deg/deg)\n0.1,1\n0.2,1", "wave slope"),
    ],
)
def test_what_is_no_rao_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("text", ["heave.csv", "[]", '{"name": "x"}', "null"])
def test_a_saved_choice_is_never_a_path_and_damage_is_refused(text):
    with pytest.raises(InputError, match="damaged"):
        RAO.parse(text)
