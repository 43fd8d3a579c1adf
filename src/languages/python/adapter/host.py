"""Runs a Python port for `timsort check --python`.

    host.py FLAGS FILE_OR_MODULE NAME SKIPPED CALL

With no CALL it lists the port's functions, as src/languages/runner.hpp says.
With one it is an adapter that calls the port so.
"""
import ast
import functools
import inspect
import json
import math
import operator
import os
import sys
import traceback
import types
from typing import Any, Callable, Dict, List

from protocol import NOT_AN_ELEMENT, Element, Port, Server, is_number  # part: protocol.py
from protocol import descending, key_of  # part: protocol.py
from loading import load_module  # part: loading.py
from statements import load_from_source  # part: statements.py
from survey import survey  # part: survey.py

NO_STEPS = object()  # Only a sort with next to nothing to do may give that.
OWN_OPERATORS = "the port compared two elements by its own operators, and not by its comparator"


class Opaque(Element):
    """An element that only the comparator or the key can order."""
    __slots__ = ()

    def refuse(self, other: Any) -> bool:
        raise TypeError(OWN_OPERATORS if isinstance(other, Element) else NOT_AN_ELEMENT)

    __lt__ = __le__ = __gt__ = __ge__ = refuse


class Comparable(Element):
    """An element whose operators ask the comparator of its sort."""
    __slots__ = ("compare",)
    compare: Any

    def order(self, other: Any) -> Any:
        if isinstance(other, Element):
            return self.compare(self, other)
        if isinstance(other, float) and math.isinf(other):  # A merge's sentinel.
            return -other
        raise TypeError(NOT_AN_ELEMENT)

    def __lt__(self, other: Any) -> Any:
        return self.order(other) < 0

    def __le__(self, other: Any) -> Any:
        return self.order(other) <= 0

    def __gt__(self, other: Any) -> Any:
        return self.order(other) > 0

    def __ge__(self, other: Any) -> Any:
        return self.order(other) >= 0

    def __eq__(self, other: Any) -> Any:
        return isinstance(other, Element) and self.order(other) == 0

    def __hash__(self) -> int:
        return hash(self.key)


def is_item(thing: Any) -> bool:
    return isinstance(thing, Element) or is_number(thing)


def awaited(result: Any) -> Any:
    """What a coroutine or an async generator comes to. Anything else is itself."""
    if not inspect.isawaitable(result) and not inspect.isasyncgen(result):
        return result
    import asyncio
    import concurrent.futures

    async def finish() -> Any:
        return [item async for item in result] if inspect.isasyncgen(result) else await result

    def run() -> Any:
        loop = asyncio.new_event_loop()
        try:
            return loop.run_until_complete(finish())
        finally:
            loop.close()

    if asyncio._get_running_loop() is None:
        return run()
    with concurrent.futures.ThreadPoolExecutor(1) as thread:  # A nested sort needs its own loop.
        return thread.submit(run).result()


def drained(result: Any) -> Any:
    """What a generator comes to: the list that it returns, or else what it yields."""
    result = awaited(result)
    if not inspect.isgenerator(result):
        return result
    yielded = []
    while True:
        try:
            yielded.append(next(result))
        except StopIteration as end:
            return end.value if isinstance(end.value, list) else yielded


def steps(result: Any) -> Any:
    """For a sort in place that yields or returns its steps, which are not the result."""
    made = list(drained(result) or [])
    # A generator may yield positions, which are numbers too.
    is_result = is_item if isinstance(result, list) else (lambda step: isinstance(step, Element))
    if len(made) > 1 and all(map(is_result, made)):
        raise TypeError("steps() was given the elements")
    return NO_STEPS if result is None else None


def held(result: Any) -> Any:
    """The list of elements that an object, a dictionary or a tuple holds; or the last of many."""
    result = drained(result)
    if isinstance(result, (list, dict, tuple)):
        parts = list(result.values() if isinstance(result, dict) else result)
        parts = parts[::-1] if isinstance(result, list) else parts
    else:
        names = list(getattr(result, "__dict__", getattr(result, "__slots__", ())))
        parts = [getattr(result, name, None) for name in names]
    lists = [part for part in parts if isinstance(part, list) and part]
    for is_wanted in (lambda item: isinstance(item, Element)), is_item:
        for part in lists:
            if is_wanted(part[0]):
                return part
    return None


def compile_call(call: str, scope: Dict[str, Any]) -> Callable[..., Any]:
    """A function of the call's names. If the call is several statements, the last is its value."""
    body = ast.parse(call.strip(), "<call>").body
    if body and isinstance(body[-1], ast.Expr):
        body[-1] = ast.copy_location(ast.Return(body[-1].value), body[-1])
    module: Any = ast.parse("def call(a, n, lo, hi, cmp, less, key): pass")
    module.body[0].body = body
    made: Dict[str, Any] = {}
    exec(compile(module, "<call>", "exec"), scope, made)
    function: Callable[..., Any] = made["call"]
    return function


def on_integers(sort: Callable[..., Any], are_ranks: bool) -> Callable[..., Any]:
    """Gives the sort an integer for each element: its rank in the stable order, or its place."""
    def sort_integers(items: List[Any], compare: Any, lo: int, hi: int) -> Any:
        if not items or not isinstance(items[0], Element):
            return sort(items, compare, lo, hi)
        ordered = sorted(items, key=operator.attrgetter("key"), reverse=compare is descending)
        element = dict(enumerate(ordered if are_ranks else items))
        number = {item.place: code for code, item in element.items()}
        numbers = [number[item.place] for item in items]

        def compare_integers(x: Any, y: Any) -> Any:
            return compare(element[x], element[y]) if x in element and y in element else x - y

        try:
            result = sort(numbers, compare_integers, lo, hi)
        finally:
            items[:] = map(element.get, numbers)
        is_copy = isinstance(result, list) and all(map(is_number, result))
        return list(map(element.get, result)) if is_copy else None

    return sort_integers


def port_of(call: Callable[..., Any], flags: List[str], passes_key: bool) -> Port:
    def sort(items: List[Any], compare: Any, lo: int, hi: int) -> Any:
        keys_asked = []

        def less(x: Any, y: Any) -> Any:
            return compare(x, y) < 0

        def own_key(number: Any) -> Any:
            keys_asked.append(number)
            return number

        if items and isinstance(items[0], Comparable):
            for item in items:
                item.compare = compare
        key = own_key if port.numbers else key_of(compare)
        result = drained(call(items, len(items), lo, hi, compare, less, key))
        result = list(result) if hasattr(result, "__next__") else result
        if result is NO_STEPS and hi - lo > 2:
            raise TypeError("steps() was given no steps")
        if port.numbers and passes_key and hi - lo > 1 and not keys_asked:
            raise TypeError(OWN_OPERATORS)
        return result

    port = Port(sort, "ranges" in flags)
    if "ranks" in flags or "places" in flags:
        port.sort = on_integers(sort, "ranks" in flags)
    port.numbers = "numbers" in flags
    port.element = Comparable if "comparable" in flags else Opaque
    return port


def explain_failure(error: BaseException) -> str:
    """The traceback without our own frames, so that the port's file and line stand out."""
    own = (__file__, ast.__file__, os.path.dirname(str(sys.modules["importlib"].__file__)), "<fro")
    frames = [frame for frame in traceback.extract_tb(error.__traceback__)
              if not frame.filename.startswith(own)]
    words = traceback.format_list(frames[-3:]) + traceback.format_exception_only(type(error), error)
    if isinstance(error, ImportError) and frames:
        words.append("Install it, or name the project's own Python with --runtime.")
    return str(error) if isinstance(error, SystemExit) and not frames else "".join(words)


def main() -> None:
    server = Server()
    flags, where, name, skipped, call = sys.argv[1:]
    del sys.argv[1:], sys.path[0]

    def tell(mark: str, text: str) -> None:
        server.replies.write("\n@{} {}\n".format(mark, text).encode("utf-8", "replace"))
        server.replies.flush()

    try:
        load_from_source(where, skipped.split(","), None if call else functools.partial(tell, "at"))
        module = load_module(where) if where else types.ModuleType("builtin")
        if not call:
            tell("at", "null")
            tell("survey", json.dumps(survey(module, name)))
            os._exit(0)  # A thread that the port started is not waited for.
        scope = {"functools": functools, "cmp_to_key": key_of, "held": held, "steps": steps}
        scope.update(vars(module))
        root = name.split(".")[0]
        if hasattr(module, root):
            scope[root] = getattr(module, root)
        function = compile_call(call, scope)
        names = [getattr(node, "id", "") for node in ast.walk(ast.parse(call.strip()))]
        port = port_of(function, flags.split(","), "key" in names)
    except BaseException as error:
        tell("failed", " ".join("raised {}: {}".format(type(error).__name__, error).split()))
        print("\n@failed\n" + explain_failure(error), file=sys.stderr)
        os._exit(1)
    server.serve(port)


if __name__ == "__main__":
    main()
