"""A small timsort with no galloping. It sorts rightly, and it has the 2015 stack bug."""
from bisect import insort
from typing import Any, List


def minrun_of(length: int) -> int:
    rest = 0
    while length >= 64:
        rest |= length & 1
        length >>= 1
    return length + rest


def next_run(items: List[Any], start: int, minrun: int) -> List[Any]:
    end = min(start + 2, len(items))
    descends = end - start == 2 and items[start + 1] < items[start]
    while end < len(items) and (items[end] < items[end - 1]) == descends:
        end += 1
    run = items[start:end][::-1] if descends else items[start:end]
    for item in items[end:start + minrun]:
        insort(run, item)
    return run


def merge_at(runs: List[List[Any]], at: int) -> None:
    left, right = runs[at], runs[at + 1]
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if right[j] < left[i]:
            merged.append(right[j])
            j += 1
        else:
            merged.append(left[i])
            i += 1
    runs[at:at + 2] = [merged + left[i:] + right[j:]]


def collapse(runs: List[List[Any]], is_last: bool) -> None:
    while len(runs) > 1:
        y, z = len(runs[-2]), len(runs[-1])
        if len(runs) > 2 and (is_last or len(runs[-3]) <= y + z):  # The bug: it looks no deeper.
            merge_at(runs, len(runs) - (3 if len(runs[-3]) < z else 2))
        elif is_last or y <= z:
            merge_at(runs, len(runs) - 2)
        else:
            break


def tim_sort(items: List[Any]) -> None:
    runs: List[List[Any]] = []
    start = 0
    while start < len(items):
        runs.append(next_run(items, start, minrun_of(len(items))))
        start += len(runs[-1])
        collapse(runs, is_last=False)
    collapse(runs, is_last=True)
    items[:] = runs[0] if runs else []
