"""Finds code that a compiler might read and the prover not, or the other way round."""

import re
from pathlib import Path
from typing import Iterator, Sequence

# Besides these there may only be include guards, and includes of logic for the prover. Each is
# given whole, without its comments, so that a change to one is refused like a new one.
LISTED = [
    '#ifdef __cplusplus\n extern "C" {\n#endif',
    "#ifdef __cplusplus\n }\n#endif",
    """#ifdef __cplusplus
       #define TIMSORT_INLINE inline
       #else
       #define TIMSORT_INLINE static inline
       #endif""",
    """#if defined(__GNUC__) || defined(_MSC_VER)
       #define TIMSORT_RESTRICT __restrict
       #else
       #define TIMSORT_RESTRICT
       #endif""",
    """#if defined(__GNUC__) && !defined(__FRAMAC__)
       #define TIMSORT_NOINLINE __attribute__((noinline, hot))
       #else
       #define TIMSORT_NOINLINE
       #endif""",
    "#ifdef __GNUC__\n __attribute__((cold, noreturn))\n#endif",
    """#ifdef __FRAMAC__
       void timsort_stop(const char* what, const size_t* bounds, size_t height);
       #else
       #include "stop.h"
       #endif""",
    """#ifdef TIMSORT_CHECKED
       #include "checked.inc"
       #include "metered.inc"
       #define TIMSORT_WHEN_CHECKED(code) code
       #else
       #define TIMSORT_WHEN_CHECKED(code)
       #endif""",
]

LOGIC = re.compile(r'#ifdef __FRAMAC__\n(?:#include "(?:acsl|lemmas)/\w+\.acsl"\n)+#endif')
CALLBACK = re.compile(r"\w+\*? any_\w+\([\w*, ]+\);")
GUARD = re.compile(r"\A#ifndef (TIMSORT_\w+_H)\n#define \1\n(.*)\n#endif\Z", re.DOTALL)
LITERAL_OR_COMMENT = re.compile(
    r"""("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|/\*.*?\*/|//[^\n]*""", re.DOTALL
)


def _tidied(text: str) -> str:
    """With no comment, spliced line, blank line or spare space, and one spelling of `#`."""
    text = text.replace("??=", "#").replace("??/", "\\").replace("\\\n", "")
    text = LITERAL_OR_COMMENT.sub(lambda match: match[1] or " ", text)
    lines = (re.sub(r"^(?:#|%:) ?", "#", " ".join(line.split())) for line in text.splitlines())
    return "\n".join(line for line in lines if line)


def _pieces(code: str) -> Iterator[str]:
    """Each outermost conditional whole, and each other line by itself."""
    piece: list[str] = []
    depth = 0
    for line in code.splitlines():
        piece.append(line)
        depth += line.startswith("#if") - line.startswith("#endif")
        if depth <= 0:
            yield "\n".join(piece)
            piece = []
    if piece:
        yield "\n".join(piece)


def _unlisted(code: str, macros: Sequence[str]) -> list[str]:
    """The first line of each piece that may differ for the prover, which alone has the macros."""
    listed = {_tidied(conditional) for conditional in LISTED}
    differs = re.compile("|".join([r"^#(?:if|el|endif)", "__FRAMAC__", r"\.acsl", *macros]))
    return [
        piece.splitlines()[0]
        for piece in _pieces(GUARD.sub(r"\2", code))
        if differs.search(piece) and piece not in listed and not LOGIC.fullmatch(piece)
    ]


def unlisted_conditionals(sources: Sequence[Path], logic: Sequence[Path]) -> list[str]:
    """One line for each. Logic may only declare callbacks, and define macros for annotations."""
    found = []
    macros = []
    for file in logic:
        for line in _tidied(file.read_text()).splitlines():
            if macro := re.match(r"#define (\w+)", line):
                macros.append(rf"\b{macro[1]}\b")
            elif not CALLBACK.fullmatch(line):
                found.append(f"{file.name} has code, which only the prover would read: {line}")
    for file in sources:
        found += [
            f"{file.name} may differ for the prover, and this is not in LISTED as it stands: {line}"
            for line in _unlisted(_tidied(file.read_text()), macros)
        ]
    return found
