"""The Word styles of the report. A company's template may define any of them in its own way."""

from docx.document import Document
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml

TABLE = "Report Table"
_INK = '<w:color w:val="1F4E79"/>'
_GREY = '<w:color w:val="595959"/>'
_KEEP = "<w:keepNext/><w:keepLines/>"
CENTRED = '<w:jc w:val="center"/>'
_LEFT = '<w:jc w:val="left"/>'
_HEADINGS_LIST = 90


def _size(points: float) -> str:
    return f'<w:sz w:val="{round(2 * points)}"/>'


def _space(before: float, after: float, lines: float = 1.0) -> str:
    return (
        f'<w:spacing w:before="{round(20 * before)}" w:after="{round(20 * after)}" '
        f'w:line="{round(240 * lines)}" w:lineRule="auto"/>'
    )


def _paragraph_styles(numbered: bool) -> dict[str, tuple[str, str]]:
    """Paragraph and font properties, by Word's own name where the style is built in."""

    def heading(level: int, before: float) -> str:
        number = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{_HEADINGS_LIST}"/></w:numPr>'
        return f'{_KEEP}{number * numbered}{_space(before, 6)}<w:outlineLvl w:val="{level}"/>'

    return {
        "Title": (_space(72, 8), f"<w:b/>{_INK}{_size(24)}"),
        "Subtitle": (_space(0, 30), f"{_GREY}{_size(16)}"),
        "Cover Item": (_space(0, 8) + '<w:ind w:left="1985" w:hanging="1985"/>', _size(11)),
        "heading 1": (heading(0, 20), f"<w:b/>{_INK}{_size(15)}"),
        "heading 2": (heading(1, 14), f"<w:b/>{_INK}{_size(11.5)}"),
        "TOC Heading": (_KEEP + _space(60, 6), f"<w:b/>{_INK}{_size(15)}"),
        "toc 1": (_space(3, 0), ""),
        "Body Text": (_space(0, 7, 1.1), ""),
        "Report Bullet": (_space(0, 4, 1.1) + '<w:ind w:left="284" w:hanging="284"/>', ""),
        "Bibliography": (_space(0, 4, 1.1) + '<w:ind w:left="567" w:hanging="567"/>', ""),
        "caption": ("<w:keepLines/>" + _space(9, 6), f"<w:b/>{_INK}{_size(9)}"),
        "Figure": (_KEEP + _space(8, 0) + CENTRED, ""),
        "Formula": ("<w:keepLines/>" + _space(0, 5, 1.1) + '<w:ind w:left="567"/>', ""),
        "Table Text": (_space(1.5, 1.5) + _LEFT, _size(9)),
        "Table Text Small": (_space(1, 1) + _LEFT, _size(7)),
        "Table Note": ("<w:keepLines/>" + _space(4, 10), f"{_GREY}{_size(8)}"),
        "footer": (_space(0, 0) + CENTRED, f"{_GREY}{_size(8)}"),
    }


def _rule(side: str, eighths: int, colour: str) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="{colour}"/>'


_TABLE_STYLE = (
    f"<w:tblPr><w:tblBorders>{_rule('top', 8, '1F4E79')}{_rule('bottom', 8, '1F4E79')}"
    f"{_rule('insideH', 2, 'BFBFBF')}</w:tblBorders></w:tblPr>"
    '<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr>'
    '<w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="DDE8F0"/></w:tcPr></w:tblStylePr>'
)


def style_ids(document: Document) -> dict[str, str]:
    """By name in lower case. Word translates the ids of built-in styles, but not their names."""
    styles = document.styles.element.style_lst
    return {each.name_val.lower(): each.styleId for each in styles if each.name_val}


def table_text_points(document: Document) -> float:
    style = document.styles.element.get_by_id(style_ids(document)["table text"])
    sizes = style.xpath("./w:rPr/w:sz/@w:val")
    return int(sizes[0]) / 2 if sizes and sizes[0].isdigit() else 11.0


def add_styles(document: Document, ours: bool) -> None:
    """In our own document they replace those of python-docx. A template keeps its own."""
    root, known = document.styles.element, style_ids(document)
    based_on = f'<w:basedOn w:val="{known["normal"]}"/>' if "normal" in known else ""
    text_next = f'<w:next w:val="{known.get("body text", "BodyText")}"/>'
    definitions = {
        name: based_on
        + text_next * (_KEEP in paragraph)
        + f"<w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{font}</w:rPr>"
        for name, (paragraph, font) in _paragraph_styles(numbered=ours).items()
    }
    for name, definition in {**definitions, TABLE: _TABLE_STYLE}.items():
        style_id = known.get(name.lower())
        if style_id and not ours:
            continue
        if style_id:
            root.remove(root.get_by_id(style_id))
        style_id = style_id or name.title().replace(" ", "")
        kind = "table" if name == TABLE else "paragraph"
        root.append(
            parse_xml(
                f'<w:style {nsdecls("w")} w:type="{kind}" w:styleId="{style_id}">'
                f'<w:name w:val="{name}"/>{definition}</w:style>'
            )
        )
    if ours:
        _set_defaults(document)
        _number_headings(document)


def _set_defaults(document: Document) -> None:
    (defaults,) = document.styles.element.xpath("./w:docDefaults/w:rPrDefault/w:rPr")
    fonts = defaults.find(qn("w:rFonts"))
    fonts.attrib.clear()
    for script in ("ascii", "hAnsi", "cs"):
        fonts.set(qn(f"w:{script}"), "Arial")
    defaults.find(qn("w:sz")).set(qn("w:val"), "20")
    defaults.find(qn("w:lang")).set(qn("w:val"), "en-GB")


def _number_headings(document: Document) -> None:
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val="Heading{level + 1}"/><w:lvlText w:val="{text}"/>'
        '<w:pPr><w:ind w:left="624" w:hanging="624"/></w:pPr></w:lvl>'
        for level, text in enumerate(("%1", "%1.%2"))
    )
    numbering = document.part.numbering_part.element
    names, number = nsdecls("w"), _HEADINGS_LIST
    numbering.insert(
        0,
        parse_xml(
            f'<w:abstractNum {names} w:abstractNumId="{number}">'
            f'<w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
        ),
    )
    numbering.append(
        parse_xml(f'<w:num {names} w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>')
    )
