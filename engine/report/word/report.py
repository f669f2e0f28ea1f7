"""A site's Word report: what each section says."""

import io
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import UTC, date, datetime
from typing import Any

from engine.data.series_options import BINNING_OPTIONS
from engine.data.series_site import selected_records
from engine.data.table import Table
from engine.files.names import xml_text
from engine.files.site_sheet import TOTAL, header_and_labels
from engine.joint.fitting import MODEL
from engine.joint.registry import MODELS
from engine.options import Choice, Choices, Option, SeveralChoices
from engine.report.analysis import Analysis
from engine.report.findings import DATA, Findings, cautions_table, named_briefly
from engine.report.palette import Shading
from engine.report.printing.style import PrintStyle
from engine.report.provenance import provenance_table
from engine.report.tables import Column, ResultTable, Value, cell_decimals
from engine.report.word import template as templates
from engine.report.word.markup import formula, prose, run
from engine.report.word.outline import Section, Topic, outline
from engine.report.word.writer import Writer
from engine.version import VERSION

_SUBJECT = "Wave climate and design criteria"


def report_bytes(
    findings: Findings,
    sections: Collection[str],
    pictures: Mapping[str, bytes],
    style: PrintStyle,
    template: bytes | None = None,
) -> bytes:
    """`pictures` holds a PNG file for each chart of the outline, by its id."""
    name = findings.site.name
    if template is None:
        document = templates.plain_document(" · ".join(filter(None, (name, style.footer))))
    else:
        document = templates.open_template(template)
    following = templates.make_room(document)
    writer = Writer(document, ours=template is None)
    values = {"site": name, "date": date.today().isoformat(), "version": VERSION}
    templates.fill_in(document, following, values)
    _Report(writer, findings, outline(findings, sections), pictures, style).write()
    writer.finish(following)
    about = document.core_properties
    about.title, about.subject = xml_text(name)[:255], _SUBJECT
    about.last_modified_by = f"WaveClimate {VERSION}"
    about.created = about.modified = datetime.now(UTC)
    if template is None:
        about.author, about.comments = about.last_modified_by, ""
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


class _Report:
    def __init__(
        self,
        writer: Writer,
        findings: Findings,
        sections: Sequence[Section],
        pictures: Mapping[str, bytes],
        style: PrintStyle,
    ) -> None:
        self._writer, self._findings, self._sections = writer, findings, sections
        self._pictures, self._style = pictures, style
        self._site = findings.site
        self._has_model = findings.result("parameters") is not None
        self._keys = {section.key for section in sections}
        self._headline = findings.headline() if "summary" in self._keys else None
        # A warning on the chosen model counts even where its parameters are not shown.
        used = [analysis for analysis, _ in findings.results if analysis.id == "parameters"]
        used += [self._headline[0]] if self._headline else []
        used += [topic.analysis for section in sections for topic in section.topics]
        self._used: list[Analysis] = list(dict.fromkeys(used))
        self._cautions = findings.cautions(self._used)

    def write(self) -> None:
        writer = self._writer
        writer.text(run(self._site.name), "Title")
        writer.text(run(_SUBJECT), "Subtitle")
        writer.table(provenance_table(self._site), captioned=False)
        if len(self._sections) > 1:
            writer.leave_room_for_contents()
        openings = {
            "summary": self._summary,
            "methods": self._methods,
            "warnings": self._warnings,
        }
        for section in self._sections:
            writer.heading(1, section.title)
            if section.key in openings:
                openings[section.key]()
            for topic in section.topics:
                if topic.tables:
                    writer.turn_page_for(topic.tables[0])
                if len(section.topics) > 1 or section.key == "data":
                    writer.heading(2, topic.title)
                self._topic(topic)
            if section.key == "data":
                self._own_table()

    def _summary(self) -> None:
        table = self._site.table
        if self._site.series is not None:
            series = selected_records(self._site)
            basis = f"{len(series):,} sea states, which stand for {series.valid_years:.3g} years"
            if (whole := len(self._site.series)) > len(series):
                basis += f" and are selected from {whole:,}"
        elif table.synthesised:
            basis = "a synthesised table of sea states"
        elif count := table.observation_count:
            basis = f"a table of {count:,.0f} sea states"
        else:
            basis = "a table of sea states"
        runs = run(f"This report describes the wave climate of {self._site.name}, from {basis}. ")
        if self._has_model:
            model = MODEL.items[MODEL.value(self._site.choices)]
            runs += run(f"Height and period are described together by the {model} model. ")
        if self._headline:
            runs += self._writer.references("Table", 1)[0] + run(" gives the design values. ")
        self._writer.text(runs)
        if self._headline:
            self._writer.table(self._headline[1])
        # A client may read no further than this page.
        if cautions := self._findings.cautions(self._headline[:1] if self._headline else ()):
            self._writer.text(run("Read the results with these in mind."), keep_with_next=True)
            for caution in cautions:
                self._writer.text(run(caution.text), "Table Note")

    def _own_table(self) -> None:
        table = _with_totals(self._site.table)
        self._writer.turn_page_for(table)
        self._writer.heading(2, "Table of sea states")
        (reference,) = self._writer.references("Table", 1)
        self._writer.text(
            reference + run(" holds the sea states by class, as analysed."), keep_with_next=True
        )
        self._writer.table(table, totals=True)

    def _methods(self) -> None:
        writer = self._writer
        options: dict[Option[Any], list[str]] = defaultdict(list)
        if self._has_model:
            definition = MODELS[MODEL.value(self._site.choices)]
            options |= {each: ["Joint model"] for each in (MODEL, *definition.options)}
            writer.heading(2, f"Joint model: {definition.name}")
            writer.text(
                prose(
                    "The joint density of Hs and the period T is the density of Hs times that of "
                    "T at a given Hs = h."
                ),
                keep_with_next=True,
            )
            for line in definition.formula:
                writer.text(formula(line), "Formula", keep_with_next=True)
            writer.text(run(f"Source: {definition.source}."))
        titles: dict[str, list[str]] = {}
        for analysis in self._used:
            if analysis.id != "parameters" and self._findings.result(analysis.id):
                titles.setdefault(analysis.printed_method, []).append(analysis.title)
                for option in analysis.options:
                    options[option].append(analysis.title)
        if titles:
            writer.heading(2, "Analyses")
        for method, names in titles.items():
            writer.text(run(f"{'; '.join(names)}. ", "<w:b/>") + formula(method))
        if self._site.series is not None:
            options |= {each: [DATA] for each in BINNING_OPTIONS if each.key in self._site.choices}
        if options:
            writer.heading(2, "Settings")
            (reference,) = writer.references("Table", 1)
            writer.text(
                reference + run(" lists the settings of these analyses."), keep_with_next=True
            )
            writer.table(_settings(options, self._site.choices))

    def _warnings(self) -> None:
        if not self._cautions:
            self._writer.text(run("The data and the analyses of this report raised none."))
            return
        (reference,) = self._writer.references("Table", 1)
        self._writer.text(
            reference
            + run(
                " lists all those of the data and of the analyses in this report. Where an "
                "analysis compares several models or methods, a warning may concern one that the "
                "design values do not use."
            ),
            keep_with_next=True,
        )
        self._writer.table(cautions_table(self._cautions))

    def _topic(self, topic: Topic) -> None:
        writer = self._writer
        if topic.refusal:
            writer.text(prose(f"This could not be worked out. {topic.refusal}"))
            return
        charts = [chart for chart in topic.charts if chart.id in self._pictures]
        shown = writer.references("Table", len(topic.tables)) + writer.references(
            "Figure", len(charts)
        )
        if shown:
            listed = run(", ").join(shown[:-1]) + run(" and ") * (len(shown) > 1) + shown[-1]
            writer.text(run("See ") + listed + run("."), keep_with_next=True)
        for table in topic.tables:
            writer.table(self._without_repeats(table))
        for chart in charts:
            writer.figure(
                self._pictures[chart.id], self._style.width_mm, self._style.caption(chart)
            )

    def _without_repeats(self, table: ResultTable) -> ResultTable:
        """A note need not give the model's formula again, nor the source of the data."""
        said = {self._site.source}
        if "methods" in self._keys and self._has_model:
            definition = MODELS[MODEL.value(self._site.choices)]
            said |= {*definition.formula, f"Source: {definition.source}."}
        lines = [] if table.note in said else table.note.split("\n")
        return replace(table, note="\n".join(line for line in lines if line not in said))


def _with_totals(table: Table) -> ResultTable:
    header, labels = header_and_labels(table)
    number_format = f".{cell_decimals(table.cells)}f"
    rows: list[list[Value]] = [
        [label, *(value or "" for value in cells.tolist()), float(cells.sum())]
        for label, cells in zip(labels, table.cells, strict=True)
    ]
    rows.append([TOTAL, *table.cells.sum(axis=0).tolist(), table.total])
    columns = tuple(Column(title, "", number_format) for title in header)
    title = f"Sea states in each class ({table.cell_unit.label})"
    return ResultTable(title, columns, rows, shading=Shading.AMOUNT)


def _settings(options: Mapping[Option[Any], Sequence[str]], choices: Choices) -> ResultTable:
    rows: list[list[Value]] = []
    for option, users in options.items():
        value = option.value(choices)
        if isinstance(option, Choice):
            text = option.items[value]
        elif isinstance(option, SeveralChoices):
            text = ", ".join(option.items[each] for each in value)
        else:
            text = option.format(value)
        unit = getattr(option, "unit", "") if text else ""
        text = f"{text} {unit}".strip() or getattr(option, "when_blank", "")
        if text:
            rows.append([named_briefly(users, 2), option.label, text])
    return ResultTable("Settings", (Column("Concerns"), Column("Setting"), Column("Value")), rows)
