"""Finds what WP would take on trust. proofs/README.md explains each thing that is allowed."""

import re

from conditionals import unlisted_conditionals
from wp import LOGIC, Program

# The only functions that may lack a body.
BODILESS = [
    "any_collapse", "any_greater", "any_less", "any_merge", "any_reserve", "any_run", "timsort_stop"
]

# WP does not check that a recursion ends, and `f(x) = f(x) + 1` proves anything. These do end. They
# are given whole, as Frama-C prints them, so that a change to one is refused like a new one.
WELL_FOUNDED = [
    "logic ℤ pow2(ℤ e) = e ≤ 0? 1: 2 * pow2(e - 1);",
    """logic ℤ prefix{L}(timsort_handle *a, ℤ n) =
         n ≤ 0? 0: prefix(a, n - 1) + weight(*(a + (n - 1)));""",
    """logic ℤ rest(ℤ u, ℤ n, ℤ k) = k ≤ 0? u:
         (rest(u, n, k - 1) ≥ n? 2 * (rest(u, n, k - 1) - n): 2 * rest(u, n, k - 1));""",
    """logic ℤ fewest(ℤ k, ℤ shortest) = k ≤ 0? 0: (k ≡ 1? shortest:
         (((fewest(k - 1, shortest) + fewest(k - 2, shortest)) + shortest) + k) - 1);""",
    """logic ℤ sparsest(ℤ k, ℤ shortest) = k ≤ 0? 0:
         \\max(sparsest(k - 1, shortest) + shortest, 2 * sparsest(k - 4, shortest));""",
    "logic ℤ bits(ℤ x) = x ≤ 0? 0: bits((x + 2) / 2 - 1) + 1;",
    "logic ℤ xlgx(ℤ x) = x ≤ 1? 0: (xlgx(x - 1) + bits(x - 1)) + 1;",
    "logic ℤ times(ℤ x, ℤ p) = p ≤ 0? 0: times(x, p - 1) + x;",
    """logic ℤ Mark{L}(size_t *b, ℤ k) = k < 2 ∨ Len(b, k - 2) > Len(b, k - 1) + Len(b, k)? 0:
         \\max(Len(b, k), Mark(b, k - 1));""",
    """logic ℤ Stock{L}(size_t *b, ℤ height) =
         height ≤ 0? 0: Stock(b, height - 1) + xlgx(Len(b, height - 1));""",
    """logic ℤ Weighted{L}(size_t *b, unsigned char *powers, ℤ g) =
         g ≤ 0? 0: Weighted(b, powers, g - 1) + times(Len(b, g - 1), *(powers + g));""",
    """logic ℤ Drain{L}(size_t *b, ℤ n, ℤ g) =
         g ≤ 0? 0: (Drain(b, n, g - 1) + n) - *(b + (g - 1));""",
]

DEFINITION = re.compile(
    r"\b(?:logic|predicate)\s[^=;({]*?(?P<name>\w+)\s*(?:<[^>]*>\s*)?(?=[{(=;])"
    r"(?P<rest>.*?)(?=\b(?:logic|predicate)\s|\*/)",
    re.DOTALL,
)

# The theorem speaks through these ghost variables, so the kernel must not set them as it likes.
# Beside each is the one statement that may, from lemmas/counters.acsl. On 32 bits it has a cast.
# Only the comparator sets the first two, and only the observer the third.
WITNESSES = {
    "comparator_failed": "",
    "asked": "",
    "heard": "",
    "moved": r"moved = capped_sum\(moved,(\(uint64_t\))?length\);",
    "saved": r"saved = capped_sum\(saved,(\(uint64_t\)\()?g_tmp \+ \(size_t\)1\)+;",
}


def _sets(variable: str, text: str) -> bool:
    """Whether the text assigns to the variable, or takes its address."""
    after = r"\s*(?:(?:[-+*/%&|^]|<<|>>)?=(?!=)|\+\+|--)"
    return re.search(rf"\b{variable}{after}|(?:&|\+\+|--)\s*{variable}\b", text) is not None


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _unlisted_recursions(text: str) -> list[str]:
    """Frama-C lets no definition use a later one, so any recursion is direct."""
    listed = {_squeezed(definition) for definition in WELL_FOUNDED}
    return [
        definition["name"]
        for definition in DEFINITION.finditer(text)
        if definition["name"] in re.findall(r"\w+", definition["rest"])
        and _squeezed(definition[0]) not in listed
    ]


def unproved_assumptions(program: Program) -> list[str]:
    """One line for each. A global lemma is among them, since it is no function's goal."""
    found: list[str] = re.findall(r"\b(?:axiom|admit|lemma|inductive)\s+\S+", program.text)
    found += [f"{name} has no body" for name in program.assumed if name not in BODILESS]
    found += [
        f"{name} is recursive, and is not in WELL_FOUNDED as it stands"
        for name in _unlisted_recursions(program.text)
    ]
    found += [
        f"the kernel sets {variable}, which it may not"
        for variable, allowed in WITNESSES.items()
        if _sets(variable, re.sub(allowed, "", program.text, count=1))
    ]
    logic = [file for folder in LOGIC for file in sorted(folder.glob("*.acsl"))]
    return found + unlisted_conditionals(program.sources, logic)
