"""Working out what a number will change while it is being typed, so that Enter shows it at once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject

from engine.analyses.analysis import Analysis
from engine.analyses.result import Result
from engine.analyses.study import Study
from engine.data.site import Site
from engine.design.basis.basis import design_basis
from engine.design.return_values import YEARS
from engine.errors import WaveClimateError
from gui.workers import Ticket, Worker

Run = Callable[[Analysis, Study], Result]


class Rehearsal(QObject):
    """The work is the same as it would be after Enter, and so is its result."""

    def __init__(self, parent: QObject, run: Run) -> None:
        super().__init__(parent)
        self._run = run
        self._ready: dict[tuple[Analysis, Site], Result] = {}
        self.worker = Worker(self)
        self.worker.previewed.connect(self._keep)

    def start(self, analysis: Analysis, study: Study) -> None:
        self.worker.submit(partial(self._work, analysis, study))

    def take(self, analysis: Analysis | None, site: Site | None) -> Result | None:
        """At any change to the document, which ends the rehearsal."""
        self.worker.cancel()
        ready, self._ready = self._ready, {}
        return ready.get((analysis, site)) if analysis and site else None

    def _keep(self, ready: dict[tuple[Analysis, Site], Result]) -> None:
        self._ready = ready

    def _work(self, analysis: Analysis, study: Study, ticket: Ticket) -> None:
        study = replace(study, progress=ticket.progress)
        with suppress(WaveClimateError):
            ticket.preview({(analysis, study.site): self._run(analysis, study)})
            ticket.progress(0.0)
            # The right panel will find these in the engine's caches.
            design_basis(study.site).values(sorted(study.value(YEARS)))
            _ = study.ranking
