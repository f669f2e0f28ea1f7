"""`power`: the power in the waves, and a device's energy."""

from typing import Any

from engine.analyses.uses.power import POWER
from engine.cli.command import Command, Invocation, Output, with_summary
from engine.cli.json_keys import cell_class_keys
from engine.data.site_place import DEPTH
from engine.files.devices.dataset import with_questions
from engine.joint.fitting import MODEL, MODEL_OPTIONS
from engine.uses.power.chosen import site_power


def _power(invocation: Invocation) -> Output:
    study = invocation.study()
    result, found = POWER.run(study), site_power(study.site)
    states, device = found.states, found.device
    months = states.by_month(found.power)
    data: dict[str, Any] = {
        "mean_power": found.mean_power,
        "by_month": [
            {"months": [month], "mean_power": power}
            for month, power in enumerate([] if months is None else months, 1)
        ],
        "depth": found.depth,
        "gamma": found.gamma,
        "sea_states": states.source,
        **cell_class_keys(states.table),
        "cell_shares": states.by_cell(found.power) / found.mean_power,
        "summary": result.summary,
    }
    if device:
        data |= {
            "device_power": device.mean_power,
            "rated_power": device.rated_power,
            "annual_energy": device.annual_energy,
            "capacity_factor": device.capacity_factor,
            "share_outside": device.share_outside,
        }
    return Output.of(study, data, with_summary(result))


COMMANDS = (
    Command(
        "power",
        "Wave power, and a device's annual energy from its power matrix.",
        _power,
        (DEPTH, *with_questions(POWER.options), MODEL, *MODEL_OPTIONS),
        example="site.xlsx --depth 40 --matrix device.csv",
    ),
)
