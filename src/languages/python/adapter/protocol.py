# The adapter's side of the protocol.
import array
import functools
import os
import sys
import time
from _thread import get_ident  # To import threading would slow Python's start.

TYPE_CHECKING = False  # To import typing would double the time that Python takes to start.
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable, List, Optional, Sequence
    Compare = Callable[[Any, Any], float]

CALLS_PER_HEARTBEAT = 1024
SECONDS_PER_HEARTBEAT = 0.005  # At least, since each one wakes the judge.
NOT_A_KEY = -2 ** 31
NOT_AN_ELEMENT = "the comparator was given something that is not an element"


class Element:
    __slots__ = ("place", "key")

    def __init__(self, place: int) -> None:
        self.place = place
        self.key = 0.0


class Key:
    def __init__(self, compare: "Compare", obj: "Any") -> None:
        self.compare = compare
        self.obj = obj

    def __lt__(self, other: "Key") -> bool:
        return self.compare(self.obj, other.obj) < 0

    def __le__(self, other: "Key") -> bool:
        return self.compare(self.obj, other.obj) <= 0

    def __gt__(self, other: "Key") -> bool:
        return self.compare(self.obj, other.obj) > 0

    def __ge__(self, other: "Key") -> bool:
        return self.compare(self.obj, other.obj) >= 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Key) and self.compare(self.obj, other.obj) == 0


def key_of(compare: "Any") -> "Any":
    # PyPy's cmp_to_key makes a class each time, and thousands of them choke its compiler.
    on_pypy = sys.implementation.name == "pypy"
    return functools.partial(Key, compare) if on_pypy else functools.cmp_to_key(compare)


class TooManyCalls(BaseException):
    """Not an Exception, so that a port does not swallow it."""


class Port:
    """sort(items, compare, lo, hi) sorts in place, or returns the sorted elements."""
    element = Element  # What it is given to sort, unless that is plain numbers.
    numbers = False

    def __init__(self, sort: "Callable[..., Any]", ranges: bool = False) -> None:
        self.sort = sort
        self.ranges = ranges
        self.pool: "List[Element]" = []  # To make elements costs as much as to sort them.

    def elements(self, keys: "Sequence[float]", first_place: int) -> "List[Any]":
        if self.numbers:
            return list(map(int, keys))
        end = first_place + len(keys)
        self.pool.extend(map(self.element, range(len(self.pool), end)))
        items = self.pool[first_place:end]
        for item, key in zip(items, keys):
            item.key = key
        return items

    def places(self, items: "List[Any]") -> "List[int]":
        if self.numbers:
            return [int(x) if is_number(x) and abs(x) < -NOT_A_KEY and x == int(x) else NOT_A_KEY
                    for x in items]
        element = self.element
        return [item.place if type(item) is element else -1 for item in items]

    def sorted(self, items: "List[Any]", compare: "Compare", lo: int, hi: int) -> "List[Any]":
        """The copy that the port returns, or else the list itself."""
        is_element = is_number if items and type(items[0]) is int else self.is_element
        result = self.sort(items, compare, lo, hi)
        if result is items or not hasattr(result, "__iter__") or isinstance(result, (dict, str)):
            return items
        copy = list(result)
        if is_element is is_number:  # A pair of counts, say, is not the sorted numbers.
            return copy if all(map(is_number, copy)) and not is_counts(result, items) else items
        return copy if not copy or any(map(is_element, copy)) else items

    def is_element(self, item: "Any") -> bool:
        return type(item) is self.element


def is_number(item: "Any") -> bool:
    return hasattr(item, "real") and not hasattr(item, "__len__")


def is_counts(result: "Any", items: "List[Any]") -> bool:
    return isinstance(result, tuple) and (len(result) != len(items) or set(result) != set(items))


def descending(x: Element, y: Element) -> int:
    return (x.key < y.key) - (x.key > y.key)


def ending_of(error: BaseException) -> str:
    where = ""
    trace = error.__traceback__
    while trace is not None:
        file = trace.tb_frame.f_code.co_filename
        if file not in (__file__, "<call>"):
            where = " ({}:{})".format(os.path.basename(file), trace.tb_lineno)
        trace = trace.tb_next
    word = "memory" if isinstance(error, MemoryError) else "error"
    text = "{} {}: {}{}".format(word, type(error).__name__, str(error)[:500], where)
    return " ".join(text.split())


class Request:
    def __init__(self, words: "List[bytes]", keys: "Sequence[float]") -> None:
        self.lo, self.hi, self.limit, self.keep = map(int, words[2:6])
        self.answers = [float(word) if b"." in word else int(word) for word in words[6:9]]
        self.script = words[9].decode()
        self.keys = keys


class Server:
    def __init__(self) -> None:
        # The protocol gets private copies of the streams, so the port can use the standard ones.
        self.requests = os.fdopen(os.dup(0), "rb", 1 << 16)
        self.replies = os.fdopen(os.dup(1), "wb", 1 << 16)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self.binary = False
        self.last_heartbeat = 0.0

    def say(self, line: str) -> None:
        self.replies.write("@timsort {}\n".format(line).encode("utf-8", "replace"))
        self.replies.flush()

    def list_places(self, words: str, places: "List[int]") -> None:
        if not self.binary:
            self.replies.write(" ".join(["@timsort", words, *map(str, places)]).encode() + b"\n")
            return
        self.replies.write("@timsort {} #{}\n".format(words, len(places)).encode())
        try:
            packed = array.array("I", places)  # Much the quickest way to pack them.
        except OverflowError:
            packed = array.array("i", places)
        self.replies.write(packed.tobytes())

    def heartbeat(self) -> None:
        if time.monotonic() > self.last_heartbeat + SECONDS_PER_HEARTBEAT:
            self.last_heartbeat = time.monotonic()
            self.say("alive")

    def reply(self, order: "List[int]", nested: "List[int]", count: int,
              calls: "Optional[List[int]]", ending: str) -> None:
        self.list_places("order", order)
        self.list_places("nested", nested)
        if calls is None:
            self.say("calls {} threads".format(count))
        else:
            self.list_places("calls {}".format(count), calls)
        self.say("end " + ending)

    def sort(self, port: Port, request: Request) -> None:
        n, limit, script = len(request.keys), request.limit, request.script
        less, equal, greater = request.answers
        items = port.elements(request.keys, 0)
        nested: "List[Any]" = []
        calls: "List[int]" = []
        count = 0
        next_duty = 1  # Calls before this one only compare.
        threads: "List[int]" = []  # The first to compare; and a second, if there is one.
        sole_thread = None

        def is_alone() -> bool:
            nonlocal sole_thread
            if len(threads) < 2:
                threads.append(get_ident())
            sole_thread = threads[0] if len(threads) == 1 else None
            return sole_thread is not None

        def duties() -> str:
            nonlocal nested, next_duty
            del calls[2 * request.keep:]
            if count > limit:
                raise TooManyCalls()
            if count % CALLS_PER_HEARTBEAT == 0:
                self.heartbeat()
            if script == ".":
                beat = count - count % CALLS_PER_HEARTBEAT + CALLS_PER_HEARTBEAT
                next_duty = min(beat, limit + 1)
            step = script[(count - 1) % len(script)]
            if step == "!":
                raise Exception("the comparator failed on purpose")
            if step == "n":
                nested = port.sorted(port.elements(request.keys, n), descending, 0, n)
            return step

        def compare(x: "Any", y: "Any") -> float:
            nonlocal count
            if get_ident() != sole_thread and not is_alone():
                return less if x.key < y.key else greater if x.key > y.key else equal
            try:
                calls.append(x.place)
                calls.append(y.place)
            except AttributeError:
                del calls[len(calls) // 2 * 2:]
                raise TypeError(NOT_AN_ELEMENT) from None
            count += 1
            if count >= next_duty:
                step = duties()
                if step in "<=>":
                    return "<=>".index(step) - 1
            return less if x.key < y.key else greater if x.key > y.key else equal

        def subtract(x: "Any", y: "Any") -> "Any":
            return x - y

        self.say("begin")
        ending = "ok"
        try:
            items = port.sorted(items, subtract if port.numbers else compare,
                                request.lo, request.hi)
        except BaseException as error:
            ending = ending_of(error)
        total = count  # A thread that outlives the sort may go on counting.
        log = calls[:2 * min(total, request.keep)] if len(threads) < 2 else None
        longest = 2 * n + 8  # Enough to show that a result is too long.
        order = port.places(items[:longest])
        self.reply(order, port.places(nested[:longest]), total, log, ending)

    def runs(self, port: Port, limit: int, lengths: "List[int]") -> None:
        count = 0

        def compare(x: int, y: int) -> int:
            nonlocal count
            count += 1
            if count > limit:
                raise TooManyCalls()
            if count % CALLS_PER_HEARTBEAT == 0:
                self.heartbeat()
            return x - y

        items: "List[Any]" = []
        ending = "ok"
        try:
            top = sum(lengths)
            for length in lengths:
                items.extend(range(top - length, top))
                top -= length
        except MemoryError as error:
            items, ending = [], ending_of(error)
        self.say("begin")
        try:
            if ending == "ok":
                items = port.sorted(items, compare, 0, len(items))
        except BaseException as error:
            ending = ending_of(error)
        wrong = (at for at, item in enumerate(items) if item != at)
        self.say("sorted {} {}".format(len(items), next(wrong, len(items))))
        self.say("end " + ending)

    def keys(self, words: "List[bytes]") -> "Sequence[float]":
        if words and words[0].startswith(b"#"):
            return array.array("i", self.requests.read(4 * int(words[0][1:])))
        return list(map(float, words))

    def serve(self, port: Port) -> None:
        features = ["numbers"] if port.numbers else ["throws", "wide", "fractions"]
        features += ["ranges"] * port.ranges + ["binary"] * (sys.byteorder == "little")
        self.say("hello 1 runs " + " ".join(features))
        requests: "Iterable[bytes]" = self.requests
        for words in map(bytes.split, requests):
            if words[0] == b"binary":
                self.binary = True
            elif words[0] == b"runs":
                self.runs(port, int(words[1]), list(map(int, words[2:])))
            else:
                self.sort(port, Request(words, self.keys(words[10:])))
