"""`nearshore`: the design basis at a depth nearer the shore."""

from dataclasses import asdict
from typing import Any

from engine.analyses.design.basis.nearshore import NEARSHORE, sector_values
from engine.cli.command import Command, Invocation, Output
from engine.cli.json_keys import basis_keys
from engine.design.basis.methods import BASIS_OPTIONS
from engine.design.nearshore.options import SHORE_OPTIONS
from engine.design.nearshore.shore import NearshoreValue, Shore
from engine.design.return_values import YEARS
from engine.joint.fitting import MODEL, MODEL_OPTIONS


def _value_keys(value: NearshoreValue) -> dict[str, Any]:
    keys = asdict(value)
    flags = ("breaking" if keys.pop("breaking") else "", keys.pop("absent"))
    return {**keys, "flags": [each for each in flags if each]}


def _nearshore(invocation: Invocation) -> Output:
    study = invocation.study()
    shore = Shore.of(study.site, study.value(YEARS))
    data = {
        **basis_keys(shore.basis),
        "depth": shore.waves.depth,
        "to_depth": shore.depth,
        "bed_slope": shore.slope,
        "shore_normal": shore.normal if shore.approaches else None,
        "return_values": [*map(_value_keys, shore.values)],
        "sectors": [
            {
                "name": sector.part.name,
                "angle": sector.angle,
                "return_values": [
                    {key: keys[key] for key in ("years", "tp", "hs", "max_wave", "flags")}
                    for keys in map(_value_keys, sector_values(shore, sector))
                ],
            }
            for sector in shore.approaches
        ],
    }
    return Output.of(study, data, NEARSHORE.run(study))


COMMANDS = (
    Command(
        "nearshore",
        "The design basis in shallower water: shoaling, refraction and breaking.",
        _nearshore,
        (*SHORE_OPTIONS, YEARS, *BASIS_OPTIONS, MODEL, *MODEL_OPTIONS),
        example="buoy.txt --depth 60 --to-depth 8 --bed-slope 1:50 --shore-normal 270",
    ),
)
