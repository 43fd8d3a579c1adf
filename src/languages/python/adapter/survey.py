# Lists a module's functions and methods, in the form that src/languages/callable.hpp reads.
import inspect
import os
from typing import Any, Iterator, List


def parameters_of(function: Any, skip: int = 0) -> str:
    unknown = [":", "::?", "::?", "::?"]
    try:
        parameters = list(inspect.signature(function).parameters.values())[skip:]
    except (TypeError, ValueError):
        return ",".join(unknown)  # A function written in C may have no signature.
    fields: List[str] = []
    for one in parameters:
        if one.kind == one.VAR_POSITIONAL:
            fields += unknown[min(len(fields), 1):]
        elif one.kind == one.VAR_KEYWORD:
            fields += [] if any(other.name == "key" for other in parameters) else ["key::?*="]
        else:
            flags = "?" * (one.default is not one.empty) + "*" * (one.kind == one.KEYWORD_ONLY)
            fields.append(one.name + "::" + flags + "=" * (one.kind != one.POSITIONAL_ONLY))
    return ",".join(fields)


def survey_line(name: str, maker: str, made_of: str, callee: str, parameters: str) -> str:
    is_private = any(part.startswith("_") and not part.endswith("__") for part in name.split("."))
    return "\t".join([name, maker, made_of, callee, parameters, "private" * is_private])


def is_method(owner: type, name: str) -> bool:
    """Whether it needs an object. A function in a class may have no `self`."""
    member = inspect.getattr_static(owner, name)
    if isinstance(member, (staticmethod, classmethod)) or not inspect.isfunction(member):
        return False
    return parameters_of(member).split(":")[0] in ("self", "this", "s", "me")


def class_lines(name: str, owner: Any) -> Iterator[str]:
    has_init = inspect.isfunction(owner.__init__)
    made_of = parameters_of(owner) if has_init else "items::" * issubclass(owner, list)
    yield survey_line(name, name, made_of, "", "")
    for member in dir(owner):
        function = getattr(owner, member, None)
        is_special = member.startswith("__") and member != "__call__"
        if is_special or not (inspect.isfunction(function) or inspect.ismethod(function)):
            continue
        path = name + "." + member
        if is_method(owner, member):
            yield survey_line(path, name, made_of, member, parameters_of(function, 1))
        else:
            yield survey_line(path, "", "", path, parameters_of(function))


def lines_of(name: str, thing: Any) -> Iterator[str]:
    if inspect.isclass(thing):
        yield from class_lines(name, thing)
    elif callable(thing):
        yield survey_line(name, "", "", name, parameters_of(thing))


def is_own(thing: Any, module: Any) -> bool:
    """Whether it is from the port's own files, and not from a library."""
    home = inspect.getmodule(thing)
    folder = os.path.dirname(getattr(module, "__file__", None) or "")
    file = getattr(home, "__file__", None) or ""
    return home in (module, None) or (bool(folder) and file.startswith(folder + os.sep))


def survey(module: Any, name: str) -> Iterator[str]:
    owner, thing = None, module
    for part in name.split(".") if name else []:
        owner, thing = thing, getattr(thing, part, None)
    needs_object = inspect.isclass(owner) and thing and is_method(owner, name.split(".")[-1])
    if needs_object:
        yield from class_lines(name.rsplit(".", 1)[0], owner)
    elif callable(thing):
        yield from lines_of(name, thing)
    else:
        seen: List[Any] = []  # A second name for a function does not make it a second sort.
        for member, thing in list(vars(module).items()):
            if callable(thing) and is_own(thing, module) and not any(thing is x for x in seen):
                seen.append(thing)
                yield from lines_of(member, thing)
