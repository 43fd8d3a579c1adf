# Lists a module's functions and methods, in the form of src/finder/survey.hpp.
import dis
import inspect
import os
import sys
from typing import Any, Dict, Iterator, List, Set

Facts = Dict[str, Any]

ANY_ARGUMENTS: List[Facts] = [{"name": ""}, {"name": "", "need": "supposed"}]


def type_of(default: Any) -> str:
    """A default shows what a parameter is not: `key="name"` takes no function."""
    if default is None or callable(default):
        return "unknown"
    return {bool: "boolean", int: "integer", list: "unknown"}.get(type(default), "other")


def parameters_of(function: Any, skip: int = 0) -> List[Facts]:
    # Since Python 3.14, an annotation is evaluated when it is asked for, and that may fail.
    options = {"annotation_format": 4} if sys.version_info >= (3, 14) else {}
    signature: Any = inspect.signature
    try:
        parameters = list(signature(function, **options).parameters.values())[skip:]
    except (TypeError, ValueError):
        return ANY_ARGUMENTS  # A function written in C may have no signature.
    found: List[Facts] = []
    for one in parameters:
        if one.kind == one.VAR_POSITIONAL:
            found += ANY_ARGUMENTS[min(len(found), 1):]
        elif one.kind != one.VAR_KEYWORD:
            found.append({"name": one.name, "by_position": one.kind != one.KEYWORD_ONLY,
                          "by_keyword": one.kind != one.POSITIONAL_ONLY})
            if one.default is not one.empty:
                found[-1].update(need="optional", type=type_of(one.default))
        elif not any(other.name == "key" for other in parameters):
            found.append({"name": "key", "need": "supposed", "by_position": False,
                          "by_keyword": True})
    return found


def names_used(code: Any) -> Set[str]:
    """The globals that it reads; and with a dot before them, the attributes."""
    names = set()
    for step in dis.get_instructions(code) if inspect.iscode(code) else []:
        if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            names.add(step.argval)
        elif step.opname in ("LOAD_ATTR", "LOAD_METHOD", "LOOKUP_METHOD"):
            names.add("." + step.argval)
        elif inspect.iscode(step.argval):
            names |= names_used(step.argval)
    return names


def facts_of(name: str, function: Any, **more: Any) -> Facts:
    is_private = any(part.startswith("_") and not part.endswith("__") for part in name.split("."))
    uses = names_used(getattr(inspect.unwrap(function), "__code__", None))
    return dict(more, name=name, is_private=is_private, uses=uses)


def is_method(owner: type, name: str) -> bool:
    """Whether it needs an object. A function in a class may have no `self`."""
    member = inspect.getattr_static(owner, name)
    if isinstance(member, (staticmethod, classmethod)) or not inspect.isfunction(member):
        return False
    return any(one["name"] in ("self", "this", "s", "me") for one in parameters_of(member)[:1])


def class_facts(name: str, owner: Any) -> Iterator[Facts]:
    has_init = inspect.isfunction(owner.__init__)
    made_of = parameters_of(owner) if has_init else [{"name": "items"}] * issubclass(owner, list)
    maker = {"maker": name, "maker_parameters": made_of}
    yield facts_of(name, owner.__init__, **maker)
    for member in dir(owner):
        function = getattr(owner, member, None)
        is_special = member.startswith("__") and member != "__call__"
        if is_special or not (inspect.isfunction(function) or inspect.ismethod(function)):
            continue
        path = name + "." + member
        if is_method(owner, member):
            yield facts_of(path, function, callee=member, parameters=parameters_of(function, 1),
                           **maker)
        else:
            yield facts_of(path, function, callee=path, parameters=parameters_of(function))


def facts_in(name: str, thing: Any) -> List[Facts]:
    if inspect.isclass(thing):
        return list(class_facts(name, thing))
    return [facts_of(name, thing, callee=name, parameters=parameters_of(thing))]


def is_own(thing: Any, module: Any) -> bool:
    """Whether it is from the port's own files, and not from a library."""
    home = inspect.getmodule(thing)
    folder = os.path.dirname(getattr(module, "__file__", None) or "")
    file = getattr(home, "__file__", None) or ""
    return home in (module, None) or (bool(folder) and file.startswith(folder + os.sep))


def survey(module: Any, name: str) -> List[Facts]:
    owner, thing = None, module
    for part in name.split(".") if name else []:
        owner, thing = thing, getattr(thing, part, None)
    if inspect.isclass(owner) and thing and is_method(owner, name.split(".")[-1]):
        name, thing = name.rsplit(".", 1)[0], owner
    found = facts_in(name, thing) if callable(thing) else []
    seen = [thing]  # A second name for a function does not make it a second sort.
    for member, thing in list(vars(module).items()):
        if callable(thing) and is_own(thing, module) and not any(thing is x for x in seen):
            seen.append(thing)
            found += facts_in(member, thing)
    methods = {"." + one["name"].split(".")[-1] for one in found if "." in one["name"]}
    for one in found:
        one["uses"] = [use.lstrip(".") for use in one["uses"] if use[0] != "." or use in methods]
    return found
