"""Serves Python's own sort. Most of that time goes on logging calls, so here that is cut short."""
import gc
import os
import sys

from protocol import Port, Request, Server, key_of  # part: protocol.py

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, List

LOG: "List[int]" = []
KEYS: "List[float]" = []
PLACES: "List[int]" = []


class Place(int):
    """As an int it can be sent as it is, and used again with no work for each element."""
    __slots__ = ()

    def __lt__(self, other: int) -> bool:
        LOG.append(self)
        LOG.append(other)
        return KEYS[self] < KEYS[other]


def list_sort(items: "List[Any]", compare: "Any", lo: int, hi: int) -> None:
    is_runs = bool(items) and isinstance(items[0], int)
    items.sort(key=None if is_runs else key_of(compare))


class QuickServer(Server):
    def sort(self, port: Port, request: Request) -> None:
        """list.sort always ends, and soon, so an ordinary sort needs no count and no heartbeat."""
        if request.script != "." or request.answers != [-1, 0, 1] or request.keep < request.limit:
            return super().sort(port, request)
        KEYS[:] = request.keys
        PLACES.extend(map(Place, range(len(PLACES), len(KEYS))))
        items = PLACES[:len(KEYS)]
        LOG.clear()
        self.say("begin")
        items.sort()
        count = min(len(LOG) // 2, request.limit + 1)
        del LOG[2 * min(count, request.keep):]
        ending = "ok" if count <= request.limit else "error too many calls"
        self.reply(items, [], count, LOG, ending)


if __name__ == "__main__":
    if sys.implementation.name == "cpython":
        gc.disable()  # It would go over PLACES again and again, and find nothing.
    QuickServer().serve(Port(list_sort))
    os._exit(0)  # Nor need they be freed.
