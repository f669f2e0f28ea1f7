"""A chart as PNG, SVG or PDF."""

import io
import threading

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from engine.report.charts import SUBSCRIPTED, Chart
from engine.report.printing.layers import draw_layers, draw_texts
from engine.report.printing.style import PrintStyle

_MM_PER_INCH = 25.4
_SETTINGS_LOCK = threading.Lock()  # matplotlib's settings are global.


def render_chart(
    chart: Chart, site_name: str, formats: tuple[str, ...], style: PrintStyle
) -> dict[str, bytes]:
    """The chart's file in each format. Text in SVG and PDF stays text."""
    with _SETTINGS_LOCK, matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {
                "font.size": style.font_size,
                "svg.fonttype": "none",
                "pdf.fonttype": 42,
                "mathtext.default": "regular",
                "text.parse_math": False,
            }
        )
        title = f"{site_name}: {chart.title}" if site_name else chart.title
        title = style.edits_for(chart).title or title
        figure = _figure(chart, title if style.titles else "", style)
        files = {}
        for file_format in formats:
            stream = io.BytesIO()
            figure.savefig(stream, format=file_format, dpi=style.dpi)
            files[file_format] = stream.getvalue()
        return files


def _figure(chart: Chart, title: str, style: PrintStyle) -> Figure:
    size = (style.width_mm / _MM_PER_INCH, style.height_mm / _MM_PER_INCH)
    figure = Figure(size, layout="constrained")
    FigureCanvasAgg(figure)
    axes = figure.add_subplot()
    axes.set_title(title, fontsize=style.font_size + 1, wrap=True)
    legend = draw_layers(axes, chart)
    _draw_axes(axes, chart, style)
    if legend:
        # Below the plot, where it can hide no data.
        longest = max(len(label) for _, label in legend) + 9
        fitting = int(style.width_mm / (0.19 * style.font_size * longest))
        handles, labels = zip(*legend, strict=True)
        columns = max(1, min(len(legend), fitting))
        figure.legend(handles, labels, loc="outside lower center", ncols=columns, frameon=False)
    # Which texts fit is known only once the plot has its final size.
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    draw_texts(axes, chart, style.font_size)
    return figure


def _draw_axes(axes: Axes, chart: Chart, style: PrintStyle) -> None:
    spans = chart.span("x"), chart.span("y")
    most = int(style.width_mm / (1.7 * style.font_size)), int(style.height_mm / style.font_size)
    for drawn, axis, span, count in zip(
        (axes.xaxis, axes.yaxis), (chart.x, chart.y), spans, most, strict=True
    ):
        ticks = axis.scale.ticks(*span, count)
        drawn.set_ticks([place for place, _ in ticks], [text for _, text in ticks])
        label = SUBSCRIPTED.sub(r"$\1\3_{\2\4}$", axis.label.replace("$", r"\$"))
        drawn.set_label_text(label, parse_math=True)
    axes.set(xlim=spans[0], ylim=spans[1], axisbelow=True)
    axes.grid(color="0.9", linewidth=0.5)
    if chart.round:
        axes.set_aspect("equal")
        axes.set_axis_off()
