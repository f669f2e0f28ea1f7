"""One site as an analysis sees it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from engine.analyses.result import Result
from engine.data import series_site
from engine.data.site import Project, Site
from engine.data.tables.table import DirectionTable, ScatterTable, Table
from engine.display.charts import Chart
from engine.errors import FitError
from engine.joint.fitting import MODEL, fit_chosen_model, fit_model, require_scatter
from engine.joint.goodness import Goodness, assess
from engine.joint.model import JointModel
from engine.joint.ranking import Ranking, rank_models
from engine.notes import Note, Notes
from engine.options import Option, SeveralChoices
from engine.progress import Progress, ignore_progress

T = TypeVar("T")

OVERLAYS = SeveralChoices(
    "overlay", "Overlay", "Other models to draw beside the chosen one.", (), MODEL.items
)


@dataclass(frozen=True, eq=False)
class Study:
    site: Site
    project: Project = field(default_factory=Project)
    """For views that set other sites beside this one."""
    selected_row: int | None = None
    """The Hs class under the editor's cursor."""
    progress: Progress = ignore_progress
    preview: Callable[[Result], None] = lambda result: None
    """Shows a first result while a slow part, such as a band, is still being worked out."""
    draw: Callable[[tuple[Chart, ...]], None] = lambda charts: None
    """Shows the charts ahead of their tables and notes, so that they follow an edit at once."""
    read: set[Option[object]] = field(default_factory=set)
    """The options that have been asked for, by which a result says what it rests on."""

    def value(self, option: Option[T]) -> T:
        self.read.add(option)
        return option.value(self.site.choices)

    @property
    def table(self) -> Table:
        return self.site.table

    @cached_property
    def scatter(self) -> ScatterTable:
        if self.site.series is not None:
            return series_site.scatter_table(self.site)
        return require_scatter(self.table)

    @cached_property
    def model(self) -> JointModel:
        """The chosen model; a `FitError` if it cannot be fitted."""
        self.value(MODEL)  # The result rests on it.
        return fit_chosen_model(self.scatter, self.site.choices)

    @property
    def goodness(self) -> Goodness:
        return assess(self.model, self.scatter)

    @cached_property
    def ranking(self) -> Ranking:
        return rank_models(self.scatter, self.site.choices, self.progress)

    def drawn_models(self) -> tuple[list[tuple[int, JointModel]], Notes]:
        """The chosen model and its overlays, each with its ink's index, and why any is missing."""
        models, reasons = [], []
        for index, model_id in enumerate(dict.fromkeys((self.value(MODEL), *self.value(OVERLAYS)))):
            try:
                models.append((index, fit_model(self.scatter, model_id, self.site.choices)))
            except FitError as error:
                reasons.append(
                    Note.method("model-not-drawn", f"{MODEL.items[model_id]} is not drawn. {error}")
                )
        return models, tuple(reasons)


def has_periods(site: Site) -> bool:
    """Whether `Study.scatter` can give a table."""
    return isinstance(site.table, ScatterTable) or bool(site.series and site.series.periods)


def has_series(site: Site) -> bool:
    return site.series is not None


def has_dates(site: Site) -> bool:
    return site.series is not None and site.series.time is not None


def has_directions(site: Site) -> bool:
    has_records = site.series is not None and site.series.direction is not None
    return has_records or isinstance(site.table, DirectionTable)
