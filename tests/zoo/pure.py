"""A timsort in plain Python, with no galloping, and the same with the three-run rule."""
from typing import Any, Callable, List

Compare = Callable[[Any, Any], int]


def minrun_of(length: int) -> int:
    rest = 0
    while length >= 64:
        rest |= length & 1
        length >>= 1
    return length + rest


def next_run(items: List[Any], start: int, minrun: int, compare: Compare) -> List[Any]:
    end = min(start + 2, len(items))
    descends = end - start == 2 and compare(items[start + 1], items[start]) < 0
    while end < len(items) and (compare(items[end], items[end - 1]) < 0) == descends:
        end += 1
    run = items[start:end]
    if descends:
        run.reverse()
    for pivot in items[end:start + minrun]:
        lo, hi = 0, len(run)
        while lo < hi:
            middle = (lo + hi) // 2
            if compare(pivot, run[middle]) < 0:
                hi = middle
            else:
                lo = middle + 1
        run.insert(lo, pivot)
    return run


def merge_at(stack: List[List[Any]], at: int, compare: Compare) -> None:
    left, right = stack[at], stack[at + 1]
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if compare(right[j], left[i]) < 0:
            merged.append(right[j])
            j += 1
        else:
            merged.append(left[i])
            i += 1
    stack[at:at + 2] = [merged + left[i:] + right[j:]]


def collapse(stack: List[List[Any]], compare: Compare, tests_w: bool, final: bool) -> None:
    while len(stack) > 1:
        z, y, x, w = ([float(len(run)) for run in stack[:-5:-1]] + [float("inf")] * 2)[:4]
        if final or x <= y + z or (tests_w and len(stack) > 3 and w <= x + y):
            merge_at(stack, len(stack) - (3 if x < z else 2), compare)
        elif y <= z:
            merge_at(stack, len(stack) - 2, compare)
        else:
            break


def sorted_copy(items: List[Any], compare: Compare, tests_w: bool = True) -> List[Any]:
    stack: List[List[Any]] = []
    start = 0
    while start < len(items):
        stack.append(next_run(items, start, minrun_of(len(items)), compare))
        start += len(stack[-1])
        collapse(stack, compare, tests_w, final=False)
    collapse(stack, compare, tests_w, final=True)
    return stack[0] if stack else []


def three_run_sort(items: List[Any], compare: Compare) -> None:
    items[:] = sorted_copy(items, compare, tests_w=False)
