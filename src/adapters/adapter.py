"""A timsort adapter for Python 3.6 and later, and PyPy. See spec/protocol.md.

    timsort check -- python3 adapter.py [FILE_OR_MODULE FUNCTION [ranges]]

With no arguments it serves builtin_sort: put a call to your port there.
"""
import functools
import importlib
import importlib.machinery
import importlib.util
import inspect
import os
import sys
import traceback
from typing import Any, Callable, Iterable, List, TextIO

Compare = Callable[[Any, Any], int]
Sort = Callable[[List[Any], Compare, int, int], Any]


def builtin_sort(items: List[Any], compare: Compare, lo: int, hi: int) -> None:
    # PyPy's cmp_to_key makes a class each time, and thousands of them choke its compiler.
    on_pypy = sys.implementation.name == "pypy"
    key: Any = functools.partial(Key, compare) if on_pypy else functools.cmp_to_key(compare)
    items.sort(key=key)


class Key:
    def __init__(self, compare: Compare, obj: Any) -> None:
        self.compare = compare
        self.obj = obj

    def __lt__(self, other: "Key") -> bool:
        return self.compare(self.obj, other.obj) < 0


class Element:
    __slots__ = ("place", "key")

    def __init__(self, place: int) -> None:
        self.place = str(place)  # As text, which is how it is sent back.
        self.key = 0.0


# Elements are used again, since making them costs as much as sorting them.
POOL: List[Element] = []


class TooManyCalls(BaseException):
    """Not an Exception, so that a port does not swallow it."""


def say(out: TextIO, word: str, values: Iterable[str] = ()) -> None:
    out.write("@timsort {} {}\n".format(word, " ".join(values)))


def elements(keys: List[float], first_place: int) -> List[Element]:
    end = first_place + len(keys)
    POOL.extend(map(Element, range(len(POOL), end)))
    items = POOL[first_place:end]
    for item, key in zip(items, keys):
        item.key = key
    return items


def places(items: List[Any]) -> List[str]:
    return [item.place if type(item) is Element else "-1" for item in items]


def sorted_by(sort: Sort, items: List[Any], compare: Compare, lo: int, hi: int) -> List[Any]:
    """The copy that the port returns, or else the list itself."""
    result = sort(items, compare, lo, hi)
    if not isinstance(result, Iterable) or isinstance(result, (dict, str)):
        return items
    copy = list(result)
    return copy if not copy or Element in map(type, copy) else items


def descending(x: Element, y: Element) -> int:
    return (x.key < y.key) - (x.key > y.key)


def serve(sort: Sort, request: List[str], out: TextIO) -> None:
    n, lo, hi, limit, keep, less, equal, greater = map(int, request[1:9])
    script = request[9]
    keys = list(map(float, request[10:]))
    items = elements(keys, 0)
    nested: List[Any] = []
    calls: List[str] = []
    count = 0
    next_duty = 1  # Calls before this one only compare.

    def duties() -> str:
        nonlocal nested, next_duty
        del calls[2 * keep:]
        if count > limit:
            raise TooManyCalls()
        if count % 1024 == 0:
            say(out, "alive")
            out.flush()
        if script == ".":
            next_duty = min(count - count % 1024 + 1024, limit + 1)
        step = script[(count - 1) % len(script)]
        if step == "!":
            raise Exception("the comparator failed on purpose")
        if step == "n":
            nested = sorted_by(sort, elements(keys, n), descending, 0, n)
        return step

    def compare(x: Any, y: Any) -> int:
        nonlocal count
        try:
            calls.append(x.place)
            calls.append(y.place)
        except AttributeError:
            del calls[2 * count:]
            raise TypeError("the comparator was given something that is not an element") from None
        count += 1
        if count >= next_duty:
            step = duties()
            if step in "<=>":
                return "<=>".index(step) - 1
        return less if x.key < y.key else greater if x.key > y.key else equal

    say(out, "begin")
    out.flush()
    ending = ["ok"]
    try:
        items = sorted_by(sort, items, compare, lo, hi)
    except BaseException as error:
        ending = ["error", type(error).__name__ + ":"] + str(error)[:500].split()
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
        if frames:
            where = "({}:{})".format(os.path.basename(frames[-1].filename), frames[-1].lineno)
            ending += where.split()
    say(out, "order", places(items[:2 * n + 8]))
    say(out, "nested", places(nested[:2 * n + 8]))
    say(out, "calls", [str(count)] + calls[:2 * keep])
    say(out, "end", ending)
    out.flush()


def load_module(name: str) -> Any:
    sys.path.insert(0, os.getcwd())
    if not (os.path.isfile(name) or name.endswith(".py") or os.sep in name):
        return importlib.import_module(name)
    if not os.path.isfile(name):
        sys.exit("there is no file " + name)
    path = os.path.abspath(name)
    folder, module_name = os.path.split(os.path.splitext(path)[0])
    sys.path.insert(0, folder)
    parts = [] if module_name == "__init__" else [module_name]
    root = folder
    while os.path.isfile(os.path.join(root, "__init__.py")) and os.path.basename(root):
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


def load_sort(module: str, name: str, ranges: bool) -> Sort:
    function = load_module(module)
    for part in name.split("."):
        function = getattr(function, part, None)
    if not callable(function):
        sys.exit("{} has no function {}".format(module, name))
    parameters = ["list", "cmp", "lo", "hi"] if ranges else ["list", "cmp"]
    try:
        inspect.signature(function).bind(*parameters)
    except TypeError as error:
        sys.exit("cannot call {}({}): {}".format(name, ", ".join(parameters), error))
    except ValueError:
        pass  # A function written in C may have no signature to check.
    return lambda *arguments: function(*arguments[:len(parameters)])


def main() -> None:
    # The protocol gets private copies of the streams, so the port can use the standard ones.
    requests = os.fdopen(os.dup(0))
    out = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="replace")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    arguments, sys.argv[1:] = sys.argv[1:], []
    ranges = arguments[2:] == ["ranges"]
    sort = load_sort(arguments[0], arguments[1], ranges) if arguments else builtin_sort
    say(out, "hello", ["1", "throws", "ranges"] if ranges else ["1", "throws"])
    out.flush()
    for line in requests:
        serve(sort, line.split(), out)


if __name__ == "__main__":
    main()
