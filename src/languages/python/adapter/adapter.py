"""A timsort adapter for Python 3.6 and later, and PyPy. See spec/protocol.md.

    timsort check -- python3 adapter.py [FILE_OR_MODULE FUNCTION [ranges]]

With no arguments it serves builtin_sort: put a call to your port there.
"""
import inspect
import sys
from typing import Any, Callable, List

HAS_BOUNDS = False  # has bounds


def builtin_sort(a: List[Any], cmp: Callable[[Any, Any], int], lo: int, hi: int) -> Any:
    n, key, less = len(a), key_of(cmp), lambda x, y: cmp(x, y) < 0  # noqa: F841
    return sorted(a, key=key)  # your call


from protocol import Port, Server, key_of  # noqa: E402  # part: protocol.py
from loading import load_module  # noqa: E402  # part: loading.py


def load_port(module: str, name: str, ranges: bool) -> Port:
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
    return Port(lambda *arguments: function(*arguments[:len(parameters)]), ranges)


def main() -> None:
    server = Server()
    arguments, sys.argv[1:] = sys.argv[1:], []
    if arguments:
        server.serve(load_port(arguments[0], arguments[1], arguments[2:] == ["ranges"]))
    else:
        server.serve(Port(builtin_sort, HAS_BOUNDS))


if __name__ == "__main__":
    main()
