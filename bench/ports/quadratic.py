"""A "timsort" as tutorials have it. It is quadratic and unstable, and fails on no keys or many."""
import bisect
from typing import Any, List


def runs_of(items: List[Any]) -> List[List[Any]]:
    runs = [[items[0]]]
    for before, item in zip(items, items[1:]):
        if item < before:
            runs.append([])
        runs[-1].append(item)
    return runs


def inserted(run: List[Any]) -> List[Any]:
    for done, item in enumerate(run):
        at = bisect.bisect_left(run, item, 0, done)
        run = run[:at] + [item] + run[at:done] + run[done + 1:]
    return run


def merged(older: List[Any], newer: List[Any]) -> List[Any]:
    if not older or not newer:
        return older + newer
    if older[0] < newer[0]:
        return older[:1] + merged(older[1:], newer)
    return newer[:1] + merged(older, newer[1:])


def timsort(items: List[Any]) -> List[Any]:
    result: List[Any] = []
    for run in [inserted(run) for run in runs_of(items)]:
        result = merged(result, run)
    return result
