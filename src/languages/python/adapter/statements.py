# Runs a port's file statement by statement, so that one that fails or blocks can be left out.
import ast
import builtins
import importlib.machinery
import json
import os
import sys
from typing import Any, Callable, List, Optional, Set

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
IMPORTS = (ast.Import, ast.ImportFrom)


def names_defined(statement: ast.AST) -> Set[str]:
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, IMPORTS):
            names |= {(alias.asname or alias.name).split(".")[0] for alias in node.names}
        elif isinstance(node, DEFINITIONS):
            names.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
    return names


def can_be_skipped(statement: ast.stmt, names_read: Set[str]) -> bool:
    """An import that nothing reads may be there for its effect, so its failure is the file's."""
    if isinstance(statement, IMPORTS):
        return bool(names_defined(statement) & names_read)
    return not isinstance(statement, DEFINITIONS)


def announced(body: List[ast.stmt], skipped: List[str], announces: bool) -> List[ast.stmt]:
    names_read = {node.id for statement in body for node in ast.walk(statement)
                  if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)}
    # Nothing may come before an import from __future__.
    first = max((at + 1 for at, statement in enumerate(body)
                 if getattr(statement, "module", "") == "__future__"), default=0)
    kept = body[:first]
    for at, statement in enumerate(body):
        if at < first or str(at) in skipped:
            continue
        facts = {"id": str(at), "line": statement.lineno, "defines": list(names_defined(statement))}
        text = json.dumps(facts if can_be_skipped(statement, names_read) else None)
        if announces and (at > 0 or not isinstance(statement, ast.Expr)
                          or isinstance(statement.value, ast.Call)):  # A docstring stays first.
            kept += ast.parse("__timsort_at__({!r})".format(text)).body
        kept.append(statement)
    return kept


def load_from_source(path: str, skipped: List[str],
                     announce: Optional[Callable[[str], None]]) -> None:
    """From now on, the user's files are read afresh, and this one loses the skipped statements.

    Python takes a .pyc file for current if its source has the same size and second of change.
    """
    loader: Any = importlib.machinery.SourceFileLoader
    usual = loader.get_code
    setattr(builtins, "__timsort_at__", announce)
    libraries = os.path.dirname(os.__file__) + os.sep

    def get_code(self: Any, name: str) -> Any:
        is_port = os.path.isfile(path) and os.path.samefile(self.path, path)
        if not is_port and (self.path.startswith(libraries) or "-packages" in self.path):
            return usual(self, name)
        tree = ast.parse(self.get_data(self.path), self.path)
        if is_port:
            tree.body = announced(tree.body, skipped, announce is not None)
        return compile(tree, self.path, "exec", dont_inherit=True, optimize=sys.flags.optimize)

    loader.get_code = get_code
