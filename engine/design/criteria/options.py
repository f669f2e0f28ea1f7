"""The choices that shape the design criteria."""

from engine.options import Choice, SeveralChoices

METHOD_NAMES = {
    "model": "Joint model",
    "peaks": "Storm peaks",
    "annual": "Annual maxima",
    "sectors": "Sector fits",
}
CRITERIA_BY = SeveralChoices(
    "criteria-by",
    "Also by",
    "The parts of a series that get design criteria of their own.",
    (),
    {"month": "Month", "season": "Season", "sector": "Sector"},
)
BASIS = Choice(
    "criteria-from",
    "Hs from",
    "The method that gives the design Hs. The default is storm peaks for a series of three "
    "years or more, and otherwise the joint model.",
    "auto",
    {"auto": "By record length"} | {key: METHOD_NAMES[key] for key in ("model", "peaks", "annual")},
)
