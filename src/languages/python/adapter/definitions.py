# Loads a script without its demo, which may read input, exit, fail or never end.
import ast
import importlib.machinery
import os
import re
from typing import Any, List, Set

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
DEMO_NAMES = {"input", "raw_input", "exit", "quit", "stdin", "argv", "parse_args", "open"}
DEMO_FUNCTION = re.compile("main|test|bench|demo|plot|visual|graph|draw|measure", re.IGNORECASE)


def names_read(node: ast.AST) -> Set[str]:
    return {part.id if isinstance(part, ast.Name) else part.attr for part in ast.walk(node)
            if isinstance(part, (ast.Name, ast.Attribute)) and isinstance(part.ctx, ast.Load)}


def names_bound(node: ast.AST) -> Set[str]:
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return {(alias.asname or alias.name).split(".")[0] for alias in node.names}
    return {part.id if isinstance(part, ast.Name) else part.arg for part in ast.walk(node)
            if isinstance(part, ast.arg)
            or (isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store))}


def without_demo(body: List[ast.stmt]) -> List[ast.stmt]:
    """Drops what uses the file's own functions, or the user, unless a function needs its result."""
    definitions = [node for node in body if isinstance(node, DEFINITIONS)]
    needed: Set[str] = {"*", "annotations"}
    for definition in definitions:
        if not DEMO_FUNCTION.search(definition.name):
            needed |= names_read(definition) - names_bound(definition)
    for node in reversed(body):
        if not isinstance(node, DEFINITIONS) and names_bound(node) & needed:
            needed |= names_read(node)
    demo = DEMO_NAMES | {definition.name for definition in definitions}
    unused_imports = [node for node in body if isinstance(node, (ast.Import, ast.ImportFrom))
                      and not names_bound(node) & needed and is_for_demo(node, body)]
    kept = []
    for node in body:
        is_demo = node in unused_imports or bool(names_read(node) & demo)
        if is_demo and not isinstance(node, DEFINITIONS) and not names_bound(node) & needed:
            demo |= names_bound(node)
        else:
            kept.append(node)
    return kept


def is_for_demo(statement: ast.stmt, body: List[ast.stmt]) -> bool:
    """An import that nothing reads may be there for its effect, so its failure is the file's."""
    return any(names_bound(statement) & names_read(node) for node in body)


def skip_demo_in(path: str) -> None:
    """From now on, an import of this file leaves out its demo."""
    loader: Any = importlib.machinery.SourceFileLoader
    usual = loader.get_code

    def get_code(self: Any, name: str) -> Any:
        if not os.path.isfile(path) or not os.path.samefile(self.path, path):
            return usual(self, name)
        tree = ast.parse(self.get_data(self.path), self.path)
        tree.body = without_demo(tree.body)
        return compile(tree, self.path, "exec", dont_inherit=True)

    loader.get_code = get_code
