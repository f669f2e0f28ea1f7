"""Work off the interface thread. All threads of the window start here."""

import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Event
from typing import NoReturn, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QProgressDialog, QWidget

from engine.errors import WaveClimateError
from engine.progress import Cancelled, Progress
from engine.shortages import mendable

T = TypeVar("T")
_QUIET_MILLISECONDS = 300
_SECONDS_TO_PAINT = 0.03


class _Waiting(QObject):
    def __init__(self, owner: QObject, run: Callable[[], object]) -> None:
        super().__init__(owner)
        self._run = run

    def customEvent(self, event: QEvent) -> None:
        self.deleteLater()
        self._run()


def after_paint(owner: QObject, run: Callable[[], object]) -> None:
    """Once the paints that are due are done. A worker's Python would double their time."""
    last = Qt.EventPriority.LowEventPriority.value - 1
    QCoreApplication.postEvent(_Waiting(owner, run), QEvent(QEvent.Type.User), last)


class Ticket:
    """A job's line to the interface."""

    def __init__(self, post: Callable[["Ticket", Callable[[], None]], None], worker: "Worker"):
        self.wanted = True
        self._post, self._worker = post, worker
        self._reported = -1.0

    def progress(self, fraction: float) -> None:
        if not self.wanted:
            raise Cancelled
        if abs(fraction - self._reported) >= 0.01:
            self._reported = fraction
            self._post(self, partial(self._worker.progressed.emit, fraction))

    def preview(self, result: object) -> None:
        """The job goes on once this is painted."""
        painted = Event()

        def show() -> None:
            self._worker.previewed.emit(result)
            after_paint(self._worker, painted.set)

        self._post(self, show)
        painted.wait(_SECONDS_TO_PAINT if self.wanted else 0)


class Worker(QObject):
    """Runs the latest job given to it. The results of earlier ones are never delivered."""

    finished = Signal(object)
    failed = Signal(object)
    """With the exception. One that is no `WaveClimateError` is also raised, as a fault of ours."""
    previewed = Signal(object)
    progressed = Signal(float)
    busy_changed = Signal(bool)
    _posted = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1, "waveclimate")
        self._ticket: Ticket | None = None
        self._stopped = False
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._ticket is not None

    def submit(self, job: Callable[[Ticket], object]) -> None:
        """It starts once the change that asked for it is painted."""
        if not self._stopped:
            ticket = Ticket(self._posted.emit, self)
            self._replace_ticket(ticket)
            after_paint(self, partial(self._start, job, ticket))

    def cancel(self) -> None:
        self._replace_ticket(None)

    def stop(self, wait: bool = True) -> None:
        """End the thread. Call it, and wait, before the worker is destroyed."""
        self._stopped = True
        self.cancel()
        self._thread.shutdown(wait)

    def _replace_ticket(self, ticket: Ticket | None) -> None:
        previous, self._ticket = self._ticket, ticket
        if previous:
            previous.wanted = False
        if bool(previous) != bool(ticket):
            self.busy_changed.emit(self.busy)

    def _start(self, job: Callable[[Ticket], object], ticket: Ticket) -> None:
        if ticket.wanted:
            self._thread.submit(self._run, job, ticket)

    def _run(self, job: Callable[[Ticket], object], ticket: Ticket) -> None:
        try:
            if ticket.wanted:
                self._posted.emit(ticket, partial(self._finish, job(ticket)))
        except Cancelled:
            pass
        except Exception as error:
            self._posted.emit(ticket, partial(self._fail, mendable(error) or error))

    def _deliver(self, ticket: Ticket, action: Callable[[], None]) -> None:
        if ticket is self._ticket:
            action()

    def _finish(self, result: object) -> None:
        self._replace_ticket(None)
        self.finished.emit(result)

    def _fail(self, error: Exception) -> None:
        self._replace_ticket(None)
        self.failed.emit(error)
        if not isinstance(error, WaveClimateError):
            raise error


def without_flags(text: str) -> str:
    """A flag means nothing in the window."""
    return re.sub(r" \(--[a-z-]+\)", "", text)


def failure_text(error: Exception) -> str:
    if isinstance(error, WaveClimateError):
        return without_flags(str(error))
    return f"This could not be worked out because of a fault in WaveClimate ({error!r})."


def run_with_progress(
    parent: QWidget,
    title: str,
    job: Callable[[Progress], T],
    wait_in: Callable[[QDialog], object] = QDialog.exec,
) -> T:
    """Wait for a job with the window still drawing. Raises what it raises, or `Cancelled`."""
    outcome: list[Callable[[], T]] = []

    def capture(ticket: Ticket) -> None:
        try:
            value = job(ticket.progress)
            outcome.append(lambda: value)
        except Exception as error:
            outcome.append(partial(_raise, mendable(error) or error))

    worker, loop = Worker(), QEventLoop()
    worker.finished.connect(loop.quit)
    worker.submit(capture)
    # Quick jobs end before a dialog could flash up; input waits for them.
    quiet = QTimer(loop, singleShot=True, interval=_QUIET_MILLISECONDS)
    quiet.timeout.connect(loop.quit)
    quiet.start()
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    quiet.stop()
    if worker.busy:
        _wait_in_dialog(parent, title, worker, wait_in)
    worker.stop()
    if not outcome:
        raise Cancelled
    return outcome[0]()


def _raise(error: Exception) -> NoReturn:
    raise error


def _wait_in_dialog(
    parent: QWidget, title: str, worker: Worker, wait_in: Callable[[QDialog], object]
) -> None:
    dialog = QProgressDialog(title, "Cancel", 0, 1000, parent)
    dialog.setWindowTitle("WaveClimate")
    dialog.setAutoReset(False)
    bar_only = dialog.findChild(QProgressBar)
    assert bar_only is not None
    # The dialog's own setValue runs the event loop again, in the middle of a delivery.
    worker.progressed.connect(lambda fraction: bar_only.setValue(round(1000 * fraction)))
    worker.finished.connect(dialog.accept)
    dialog.canceled.connect(dialog.reject)
    wait_in(dialog)
    dialog.deleteLater()
