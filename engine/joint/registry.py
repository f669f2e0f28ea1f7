"""Every joint model. The window, the command line and the exports find them here."""

from engine.joint.lognormal_2d import LOGNORMAL_2D, NMI_2D
from engine.joint.weibull_2d import WEIBULL_2D
from engine.joint.weibull_conditional import WEIBULL_LOGNORMAL, WEIBULL_WEIBULL

MODELS = {
    model.id: model
    for model in (
        WEIBULL_WEIBULL,
        WEIBULL_LOGNORMAL,
        LOGNORMAL_2D,
        NMI_2D,
        WEIBULL_2D,
    )
}

DEFAULT_MODEL = WEIBULL_LOGNORMAL.id
