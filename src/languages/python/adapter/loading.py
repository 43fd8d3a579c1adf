# Loads a port from a file, or by the name of its module.
import importlib
import importlib.machinery
import importlib.util
import os
import sys
from typing import Any, List


def is_package(folder: str) -> bool:
    return os.path.isfile(os.path.join(folder, "__init__.py")) and bool(os.path.basename(folder))


def search_in(folder: str) -> None:
    """A package's folder goes last, or its own bisect.py would hide the standard library's."""
    sys.path.insert(len(sys.path) if is_package(folder) else 0, folder)


def search_above(folder: str, imports: List[bytes]) -> None:
    """A file may import from a folder that it is in by that folder's name, with no __init__.py."""
    packages = {word for line in imports for word in line.replace(b".", b" ").split()[1:2]}
    while os.path.basename(folder):
        folder, name = os.path.split(folder)
        if os.fsencode(name) in packages:
            sys.path.append(folder)


def load_module(name: str) -> Any:
    if not (os.path.isfile(name) or name.endswith(".py") or os.sep in name):
        sys.path.insert(0, os.getcwd())
        return importlib.import_module(name)
    if not os.path.isfile(name):
        sys.exit("there is no file " + name)
    path = os.path.abspath(name)
    folder, module_name = os.path.split(os.path.splitext(path)[0])
    search_in(os.getcwd())
    search_in(folder)
    parts = [] if module_name == "__init__" else [module_name]
    root = folder
    with open(path, "rb") as source:
        imports = [line for line in source if line.startswith((b"from ", b"import "))]
    search_above(folder, imports)
    imports_relatively = any(line.startswith(b"from .") for line in imports)
    while is_package(root) or (root == folder and imports_relatively):
        root, package = os.path.split(root)
        parts.insert(0, package)
    if root != folder and not any("." in part for part in parts):
        sys.path.insert(0, root)  # As part of its package, so that relative imports work.
        return importlib.import_module(".".join(parts))
    loader = importlib.machinery.SourceFileLoader(module_name, path)
    spec = importlib.util.spec_from_file_location(module_name, path, loader=loader)
    assert spec is not None
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(module_name, module)
    loader.exec_module(module)
    return module
