"""Every command."""

from engine.cli import (
    combine,
    contour,
    describe,
    directions,
    extremes,
    gamma,
    models,
    report,
    synthesise,
    waves,
)

COMMANDS = {
    command.name: command
    for module in (
        describe,
        models,
        contour,
        synthesise,
        waves,
        directions,
        extremes,
        gamma,
        combine,
        report,
    )
    for command in module.COMMANDS
}
