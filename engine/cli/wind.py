"""`wind`: sea states by class of hub-height wind."""

from dataclasses import asdict
from typing import Any

from engine.analyses.uses.wind import WIND
from engine.cli.command import Command, Invocation, Output, with_summary
from engine.design.basis.methods import BASIS_OPTIONS
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.uses.fatigue.lumping import SLOPE
from engine.uses.wind.classes import SEVERE_YEARS, site_wind
from engine.uses.wind.misalignment import ANGLES, Misalignment


def _misalignment_keys(found: Misalignment) -> dict[str, Any]:
    return {
        "angles": ANGLES,
        "shares": found.shares.T,
        "means": found.means,
        "concentrations": found.concentrations,
    }


def _wind(invocation: Invocation) -> Output:
    study = invocation.study()
    wind, result = site_wind(study.site), WIND.run(study)
    line = wind.contour
    data = {
        "wind_height": wind.wind_height,
        "hub_height": wind.hub_height,
        "slope": study.value(SLOPE),
        "years": SEVERE_YEARS,
        "design_hs": wind.design_hs,
        "classes": [asdict(each) for each in wind.classes],
        "contour": line and {"speeds": line.speeds, "upper_hs": line.upper, "lower_hs": line.lower},
        "misalignment": wind.misalignment and _misalignment_keys(wind.misalignment),
        "summary": result.summary,
    }
    return Output(data, with_summary(result).tables, result.notes)


COMMANDS = (
    Command(
        "wind",
        "Normal, severe and fatigue sea states by class of hub-height wind.",
        _wind,
        (*WIND.options, *BASIS_OPTIONS, MODEL, *MODEL_OPTIONS),
        example="buoy.txt --wind-height 10 --hub-height 150",
    ),
)
