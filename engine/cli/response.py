"""`response`: a structure's long-term response, from its RAO."""

from typing import Any

from engine.analyses.uses.response import RESPONSE
from engine.cli.command import Command, Invocation, Output, with_summary
from engine.cli.json_keys import cell_class_keys
from engine.data.tables.histogram import as_shares
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.contours.contour import CONTOUR_METHOD
from engine.files.devices.dataset import with_questions
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.uses.response.chosen import site_response
from engine.uses.response.design import WorstSea


def _sea_keys(sea: WorstSea, amplitude: float) -> dict[str, float]:
    return {
        "hs": sea.hs,
        "period": sea.period,
        "likeliest_maximum": sea.likeliest_maximum,
        "fractile": sea.fractile(amplitude),
    }


def _response(invocation: Invocation) -> Output:
    study = invocation.study()
    result, found = RESPONSE.run(study), site_response(study.site)
    own, table = found.own.amplitudes(found.years), found.shares
    data: dict[str, Any] = {
        "return_values": [
            {
                "years": years,
                "amplitude": amplitude,
                "check_amplitude": check,
                "worst_sea": sea and _sea_keys(sea, amplitude),
            }
            for years, amplitude, check, sea in zip(
                found.years, found.amplitudes.tolist(), own.tolist(), found.worst, strict=True
            )
        ],
        "unit": found.rao.unit or None,
        "count": "storms" if found.design and found.design.counts_storms else "states",
        "check_amplitude_1e8": found.ship_amplitude,
        "gamma": found.gamma,
        "sea_states": found.states.source,
        **cell_class_keys(table),
        "cell_shares": as_shares(table.cells),
        "summary": result.summary,
    }
    return Output.of(study, data, with_summary(result))


COMMANDS = (
    Command(
        "response",
        "A structure's response by return period, from its RAO, and the worst sea state.",
        _response,
        (*with_questions(RESPONSE.options), CONTOUR_METHOD, *BASIS_OPTIONS, MODEL, *MODEL_OPTIONS),
        example="site.xlsx --rao heave.csv --years 1,25,100",
    ),
)
