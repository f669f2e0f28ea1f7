"""Every family of distributions. The views and the tests of invariants find them here."""

from engine.marginals.exponentiated_weibull import EXPONENTIATED_WEIBULL
from engine.marginals.lognormal import LOGNORMAL
from engine.marginals.lonowe import LONOWE
from engine.marginals.nmi import NMI
from engine.marginals.shifted_gamma import SHIFTED_GAMMA
from engine.marginals.weibull import WEIBULL, WEIBULL_2

FAMILIES = {
    family.id: family
    for family in (
        WEIBULL,
        WEIBULL_2,
        LOGNORMAL,
        NMI,
        SHIFTED_GAMMA,
        EXPONENTIATED_WEIBULL,
        LONOWE,
    )
}
