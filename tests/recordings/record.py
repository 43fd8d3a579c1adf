"""Records the comparator calls of a sort on inputs.jsonl, and prints the recording.

COMMAND starts an adapter (spec/protocol.md). README.md has the steps.
"""

import argparse
import hashlib
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
MARK = "@timsort "
MOST_CALLS = 10_000_000

Reply = dict[str, list[str]]


class Unusable(Exception):
    """Why there is no recording."""


def replies_to(command: list[str], inputs: list[list[int]]) -> list[Reply]:
    """Has the adapter sort each input. A reply maps the first word of each line to the rest."""
    requests = "".join(
        " ".join(map(str, ["sort", len(keys), 0, len(keys), MOST_CALLS, MOST_CALLS, -1, 0, 1, ".",
                           *keys])) + "\n" for keys in inputs)
    output = subprocess.run(command, input=requests, stdout=subprocess.PIPE, text=True,
                            errors="replace").stdout
    lines = [line.partition(MARK)[2].split() for line in output.split("\n") if MARK in line]
    if not lines or lines[0][:2] != ["hello", "1"]:
        raise Unusable(f"{command[0]} is not an adapter: it did not print '{MARK}hello 1'")
    replies: list[Reply] = []
    reply: Reply = {}
    for word, *rest in filter(None, lines[1:]):
        reply[word] = rest
        if word == "end":
            replies.append(reply)
            reply = {}
    if len(replies) != len(inputs):
        raise Unusable(f"the adapter answered {len(replies)} of {len(inputs)} inputs")
    return replies


def record_of(name: str, keys: list[int], reply: Reply) -> dict[str, Any]:
    count, *places = reply.get("calls") or ["none"]
    if not count.isdigit() or len(places) != 2 * int(count) or (len(keys) > 1 and not places):
        raise Unusable(f"{name}: the adapter did not log every comparison")
    calls = [[int(x), int(y)] for x, y in zip(places[::2], places[1::2])]
    text = "".join(f"{x} {y}\n" for x, y in calls)
    record = {"id": name, "comparisons": len(calls),
              "sha256": hashlib.sha256(text.encode()).hexdigest(), "first": calls[:20]}
    if reply["end"] != ["ok"]:
        record["error"] = " ".join(reply["end"][1:])
        print(f"record: {name}: the sort threw {record['error']}", file=sys.stderr)
    elif reply.get("order") != [str(k) for k in sorted(range(len(keys)), key=keys.__getitem__)]:
        raise Unusable(f"{name}: the result is not in stable order; run `timsort check` first")
    return record


def read(path: Path) -> list[Any]:
    return [json.loads(line) for line in path.read_text().splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, usage="%(prog)s COMMAND... > FILE")
    parser.add_argument("command", nargs=argparse.REMAINDER, metavar="COMMAND")
    command = parser.parse_args().command
    if not command:
        parser.error("give the command that starts an adapter")
    inputs = read(HERE / "inputs.jsonl")
    try:
        replies = replies_to(command, [entry["keys"] for entry in inputs])
        records = [record_of(entry["id"], entry["keys"], reply)
                   for entry, reply in zip(inputs, replies)]
    except (Unusable, OSError) as failure:
        parser.exit(2, f"record: {failure}\n")

    # Before any output, which may be going into this folder.
    hashes = [record["sha256"] for record in records]
    same = [path.name for path in sorted(HERE.glob("*.jsonl"))
            if [record.get("sha256") for record in read(path)] == hashes]
    print(f"record: the same calls as {', '.join(same) or 'no recording yet'}", file=sys.stderr)
    for record in records:
        print(json.dumps(record, separators=(",", ":")))


if __name__ == "__main__":
    main()
