"""The choices that shape the design basis."""

from engine.options import Choice, SeveralChoices

METHOD_NAMES = {
    "model": "Joint model",
    "peaks": "Storm peaks",
    "selection": "Storm peaks of the selection alone",
    "annual": "Annual maxima",
    "sectors": "Sector fits",
}
BASIS = Choice(
    "criteria-from",
    "Hs from",
    "The method that gives the design Hs. By default it is storm peaks for a series of three "
    "years or more, and otherwise the model of the table. “selection” fits the storm peaks of "
    "the chosen months or sector alone.",
    "auto",
    {"auto": "Usual for these data"}
    | {key: METHOD_NAMES[key] for key in ("peaks", "selection", "annual", "model")},
)
CYCLONES = Choice(
    "cyclones",
    "Cyclones",
    "Whether tropical cyclones (hurricanes, typhoons) pass here. The record alone cannot "
    "tell. Yes gives the design Hs a tail with two populations of storms.",
    "not-said",
    {"not-said": "Not said", "no": "No", "yes": "Yes"},
)
COUNT = Choice(
    "count",
    "Count",
    "What is passed once in a return period, for a design Hs from a table. Counting every sea "
    "state is the convention, and is cautious. Counting storms agrees with the table's series.",
    "states",
    {"states": "Every sea state", "storms": "Storms"},
)
WAVE_HEIGHTS = Choice(
    "wave-heights",
    "Wave heights",
    "The distribution of heights within a sea state, for Hmax. Rayleigh's is cautious. "
    "Forristall's (1978) was fitted to storm records, and is about a tenth lower.",
    "rayleigh",
    {"rayleigh": "Rayleigh", "forristall": "Forristall"},
)
CRITERIA_BY = SeveralChoices(
    "criteria-by",
    "Also by",
    "The parts of the whole that get design values of their own.",
    (),
    {"month": "Month", "season": "Season", "sector": "Sector"},
)
CONTOURS_OF = Choice(
    "contours-of",
    "Contours of",
    "Whether contours top out at the design Hs, or are the model's own. On the command line, "
    "a model that is named gives its own.",
    "basis",
    {"basis": "The design basis", "model": "The model alone"},
)
