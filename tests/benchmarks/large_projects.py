"""Editing, switching and zooming in large projects: python tests/benchmarks/large_projects.py

Each figure is a median, in the real window, from the action to the end of the paint that shows it.
"""

from functools import partial

from live_window import (
    CELL,
    open_window,
    print_heading,
    print_row,
    scatter_site,
    series_site,
    settle,
    time_actions,
    time_edits,
)

from engine.data.site import Project


def measure(window, name, sites, zoomed="density", cell=CELL):
    document, analyses = window.document, window.analyses
    document.load(Project(tuple(sites)))
    analyses.show_analysis("density")
    print_row(f"{name}: edit", time_edits(window, 10, cell))

    # Each visit is to a site whose fits are not cached, unless the project has only two.
    visits = [*range(1, len(sites))] if len(sites) > 2 else [1, 0] * 5
    switches = [partial(document.show_site, index) for index in visits]
    print_row(f"{name}: switch site", time_actions(window, switches))

    analyses.show_analysis(zoomed)
    settle(window)
    zooms = [partial(analyses.view.chart_widgets[0].zoom, step) for step in [1] * 5 + [-1] * 5]
    print_row(f"{name}: zoom", time_actions(window, zooms))


if __name__ == "__main__":
    with open_window() as window:
        print_heading()
        large = [scatter_site(100, 100, seed) for seed in range(10)]
        measure(window, "100 × 100 table", large, cell=(20, 38))
        print_row("100 × 100 table: edit, far from the other data", time_edits(window, 10, (6, 8)))
        measure(window, "50 sites", [scatter_site(seed=seed) for seed in range(50)])
        measure(window, "A million records", [series_site(), series_site()], "time-plot")
