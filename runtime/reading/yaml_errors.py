"""Explains a YAML syntax error, and names the likely typing mistake where there is one."""

from __future__ import annotations

import re

import yaml

from ..messages import english, sentences, tr, tr_english
from ..messages.errors import InputError, Position, mistake
from .text import lookalike

# Mistakes that make YAML fail on a later line: a wrong colon after a key, or a tab before one.
_EARLIER_MISTAKE = re.compile(
    r" *(?:- +)?(?:[^\s:#\uff1a][^:#\uff1a]*(\uff1a)|[\w.]+(:)[^\s:/\\]|(\t)\s*[^\s#])"
)

# The libraries' own messages are listed only to enter the catalogue. PyYAML uses libyaml where
# that is installed, and else its own parser, which has other words.
_OF_LIBYAML = (
    english("block sequence entries are not allowed in this context"),
    english("could not find expected ':'"),
    english("could not find expected directive name"),
    english("did not find expected ',' or {bracket}"),
    english("did not find expected '-' indicator"),
    english("did not find expected <document start>"),
    english("did not find expected alphabetic or numeric character"),
    english("did not find expected comment or line break"),
    english("did not find expected hexdecimal number"),
    english("did not find expected key"),
    english("did not find expected node content"),
    english("did not find expected tag URI"),
    english("did not find expected whitespace or line break"),
    english("found a tab character that violates indentation"),
    english("found a tab character where an indentation space is expected"),
    english("found an indentation indicator equal to 0"),
    english("found character that cannot start any token"),
    english("found invalid Unicode character escape code"),
    english("found undefined tag handle"),
    english("found unexpected ':'"),
    english("found unexpected document indicator"),
    english("found unexpected end of stream"),
    english("found unexpected non-alphabetical character"),
    english("found unknown directive name"),
    english("found unknown escape character"),
    english("mapping keys are not allowed in this context"),
    english("mapping values are not allowed in this context"),
)
_OF_PYYAML = (
    english("expected ',' or {bracket}, but got {found}"),
    english("expected '<document start>', but found {found}"),
    english("expected <block end>, but found {found}"),
    english("expected a comment or a line break, but found {found}"),
    english("expected alphabetic or numeric character, but found {found}"),
    english("expected chomping or indentation indicators, but found {found}"),
    english("expected escape sequence of {count} hexadecimal numbers, but found {found}"),
    english("expected the node content, but found {found}"),
    english("found character {found} that cannot start any token"),
    english("found unexpected document separator"),
    english("found unknown escape character {found}"),
    english("mapping keys are not allowed here"),
    english("mapping values are not allowed here"),
    english("sequence entries are not allowed here"),
)
_CONTEXTS_OF_BOTH = (
    english("while parsing a block collection"),
    english("while parsing a block mapping"),
    english("while parsing a block node"),
    english("while parsing a flow mapping"),
    english("while parsing a flow node"),
    english("while parsing a flow sequence"),
    english("while parsing a node"),
    english("while parsing a quoted scalar"),
    english("while parsing a tag"),
    english("while scanning a block scalar"),
    english("while scanning a directive"),
    english("while scanning a double-quoted scalar"),
    english("while scanning a plain scalar"),
    english("while scanning a quoted scalar"),
    english("while scanning a simple key"),
    english("while scanning a tag"),
    english("while scanning an alias"),
    english("while scanning an anchor"),
    english("while scanning for the next token"),
)


def failed_at(error: yaml.MarkedYAMLError, file: str, lines: list[str]) -> Position:
    """Returns the position at which the parser stopped."""
    mark = error.problem_mark or error.context_mark
    assert mark is not None
    return Position(file, min(mark.line + 1, len(lines)), mark.column + 1)


def explain(error: yaml.MarkedYAMLError, file: str, lines: list[str]) -> InputError:
    """Returns the mistake to report: the likely cause, or else what the parser said."""
    where = failed_at(error, file, lines)
    last = where.line - 1
    if lines[last].startswith("```"):
        message = tr("this ``` is from a web page. Delete the line.")
        return mistake(where._replace(column=1), message)
    marked = [mark.line for mark in (error.context_mark, error.problem_mark) if mark is not None]
    if cause := _likely_cause(file, lines, marked, last):
        position, advice = cause
        return mistake(position, sentences(tr("this is not valid YAML."), advice))
    problem = tr_english(str(error.problem))
    if error.context:
        message = tr(
            "this is not valid YAML: {problem} ({context} from line {line}).",
            problem=problem,
            context=tr_english(error.context),
            line=marked[0] + 1,
        )
    else:
        message = tr("this is not valid YAML: {problem}.", problem=problem)
    advice = tr(
        "Check the indentation, brackets and quotes, and quote any text that holds a colon."
    )
    return mistake(where, sentences(message, advice))


def _likely_cause(
    file: str, lines: list[str], marked: list[int], last: int
) -> tuple[Position, str] | None:
    """Looks for a typing mistake near the lines that the parser marked, which count from 0."""
    above = (n for n in range(last - 1, -1, -1) if lines[n].strip()[:1] not in ("", "#"))
    first = min(marked[0], next(above, last))
    for number in range(first, last + 1):
        if found := _EARLIER_MISTAKE.match(lines[number]):
            group = found.lastindex or 0
            cause = lookalike(found[group])
            advice = cause[1] if cause else tr("Put a space after the colon.")
            return Position(file, number + 1, found.start(group) + 1), advice
    for number in marked:
        if number >= len(lines):
            continue
        if cause := lookalike(lines[number].split(" #")[0]):
            offset, advice = cause
            return Position(file, number + 1, offset + 1), advice
    return None
