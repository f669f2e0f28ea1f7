"""Every command."""

from engine.cli import (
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
        report,
    )
    for command in module.COMMANDS
}
