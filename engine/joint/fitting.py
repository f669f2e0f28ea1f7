"""Fitting a registered model to a table."""

from dataclasses import replace
from functools import lru_cache

from engine.data.tables.table import ScatterTable, Table
from engine.errors import FitError
from engine.joint.checks import fit_notes, require_fittable
from engine.joint.definition import settled_choices
from engine.joint.model import JointModel
from engine.joint.reach import Reach
from engine.joint.registry import DEFAULT_MODEL, MODELS
from engine.notes import ranked
from engine.options import Choice, Choices

MODEL = Choice(
    "model",
    "Model",
    "The joint model of Hs and period.",
    DEFAULT_MODEL,
    {model.id: model.name for model in MODELS.values()},
)
MODEL_OPTIONS = tuple(dict.fromkeys(each for model in MODELS.values() for each in model.options))


def require_scatter(table: Table) -> ScatterTable:
    if not isinstance(table, ScatterTable):
        raise FitError(
            "This needs a table of wave height by period, and this one has no periods. "
            "Open or make a scatter diagram."
        )
    return table


def fit_model(table: ScatterTable, model_id: str, choices: Choices) -> JointModel:
    """The fitted model, or a `FitError` that says why there is none."""
    definition = MODELS[MODEL.parse(model_id)]
    relevant = tuple(
        (option.key, option.format(option.value(choices))) for option in definition.options
    )
    return _fit(table, definition.id, relevant)


def fit_chosen_model(table: ScatterTable, choices: Choices) -> JointModel:
    """The model that `choices` name. Its `FitError` says which that is."""
    model_id = MODEL.value(choices)
    try:
        return fit_model(table, model_id, choices)
    except FitError as error:
        if not table.total:
            raise
        raise FitError(f"{MODEL.items[model_id]} cannot be fitted. {error}") from None


# Tables are immutable, so a view or an option that does not touch the fit costs no new one.
@lru_cache(maxsize=64)
def _fit(table: ScatterTable, model_id: str, choices: tuple[tuple[str, str], ...]) -> JointModel:
    require_fittable(table)
    definition = MODELS[model_id]
    model = definition.fit(table, settled_choices(table, dict(choices)))
    return replace(
        model,
        notes=ranked(model.notes + fit_notes(model, table)),
        id=definition.id,
        name=definition.name,
        period_kind=table.period_kind,
        calm_fraction=table.calm_fraction,
        part=table.part,
        reach=Reach.of(table),
        state_hours=table.hours_per_state,
    )
