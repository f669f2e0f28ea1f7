from engine.cli.command import Command

COMMANDS: tuple[Command, ...] = ()
