import pytest

from engine.errors import InputError
from engine.files.arrays import series_of_arrays


@pytest.mark.parametrize(
    ("period", "direction", "named"),
    [([7, 99], [10, 20], "A period of 99 s"), ([7, 8], [10, -999], "A direction of -999°")],
)
def test_a_code_for_a_missing_value_is_refused(period, direction, named):
    with pytest.raises(InputError, match=f"{named} cannot be real"):
        series_of_arrays([1, 2], None, period, direction, {})
