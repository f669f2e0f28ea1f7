import pytest
from published.figure import modules


@pytest.mark.parametrize(
    "module",
    [module for module in modules() if not getattr(module, "SLOW", False)],
    ids=lambda module: module.__name__.rpartition(".")[2],
)
def test_every_figure_is_reproduced_or_explained(module, subtests):
    figures = list(module.figures())
    assert figures
    for figure in figures:
        with subtests.test(figure.name):
            if figure.tolerance is None:
                assert figure.note
            else:
                assert figure.ours == pytest.approx(figure.reference, abs=figure.tolerance)
