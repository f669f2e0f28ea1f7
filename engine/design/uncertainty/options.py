"""The choices that shape an uncertainty band."""

from engine.options import Bounds, Choices, Number, OptionalLevel, OptionalNumber

ASSUMED_RECORD_YEARS = 1.0

BAND = OptionalLevel(
    "band",
    "Uncertainty",
    "The confidence level of an uncertainty band, such as 0.9. In the window, its other "
    "settings are under “The model's own return values”.",
    None,
    bounds=Bounds(0.5, 0.99),
    when_blank="off",
)
SEED = Number(
    "seed",
    "Seed",
    "Starts the random numbers. The same seed gives the same band.",
    1.0,
    bounds=Bounds(0, 1e9, whole=True),
)
RESAMPLES = Number(
    "resamples",
    "Resamples",
    "How many times the data are resampled and the model fitted again for a band.",
    500.0,
    bounds=Bounds(50, 10_000, whole=True),
)
DECORRELATION = Number(
    "decorrelation-hours",
    "Decorrelation",
    "For a band from a table: the time that holds one independent sea state. A longer time gives "
    "a wider band. A series with dates does not need it.",
    24.0,
    unit="h",
    bounds=Bounds(0.1, 8766),
)
RECORD_LENGTH = OptionalNumber(
    "record-length",
    "Record",
    "The calendar years over which a table was observed, for its intervals. If blank, its "
    "observations are taken to follow one another, or to cover "
    f"{ASSUMED_RECORD_YEARS:g} year if their number is unknown. A series with dates does not "
    "need it.",
    None,
    unit="years",
    bounds=Bounds(0.01, 100_000),
)
BAND_OPTIONS = (BAND, RECORD_LENGTH, DECORRELATION, RESAMPLES, SEED)


def seed_of(choices: Choices) -> int:
    return int(SEED.value(choices))
