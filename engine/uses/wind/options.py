"""The choices that carry a site's wind to the hub."""

from engine.options import Bounds, Choice, Number, OptionalNumber
from engine.uses.fatigue.lumping import SLOPE

WIND_HEIGHT = OptionalNumber(
    "wind-height",
    "Wind given at",
    "The height above the sea of the wind in the data. If blank, it is that which the file "
    "states. A hindcast's is mostly 10 m, and a buoy's 3 to 5 m.",
    None,
    "m",
    Bounds(0.5, 1000),
    "from the file",
)
HUB_HEIGHT = Number(
    "hub-height",
    "Hub height",
    "The height above the sea at which the wind is put in classes.",
    150.0,
    "m",
    Bounds(0.5, 1000),
)
SHEAR = Number(
    "shear",
    "Shear exponent",
    "α in U(z) = U(z₀)(z/z₀)^α, which carries the wind to the hub. 0.14 is usual offshore.",
    0.14,
    "",
    Bounds(0, 0.5),
)
SEVERE_FROM = Choice(
    "severe-from",
    "Severe Hs",
    "From the contour of wind and Hs, or the design Hs in every wind, which is cautious. By "
    "default it is the contour, unless cyclones pass.",
    "auto",
    {"auto": "Contour, if no cyclones", "contour": "Contour", "basis": "Design Hs"},
)
WIND_OPTIONS = (WIND_HEIGHT, HUB_HEIGHT, SHEAR, SLOPE, SEVERE_FROM)
