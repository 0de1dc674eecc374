"""Moves one end of a new friendship to the other's cloud, where that saves money and the requirement allows.

Each event comes as a line of JSON on standard input. The program then writes requests such as `saving 3 2`, reads a
line of JSON in reply to each, and writes `done`. Standard output is for those alone: print to sys.stderr.
"""

import csv
import json
import sys
from pathlib import Path


def ask(*words):
    print(*words, flush=True)
    return json.loads(sys.stdin.readline())


def join_friend(user, other, horizon):
    here, there = ask("master", user), ask("master", other)
    if here == there:
        return False
    options = [(ask("saving", mover, cloud, horizon), mover, cloud) for mover, cloud in [(user, there), (other, here)]]
    for saving, mover, cloud in sorted(options, reverse=True):
        if saving > 0 and ask("allows", mover, cloud):
            return ask("move", mover, cloud)
    return False


def renew_slaves():
    """Under a read cost slaves are yours to choose, with `copy` and `drop`. This takes those that paid last period."""
    present = ask("present")
    if present is None:
        return
    folder = Path(present["folder"])
    with open(folder / "users.csv", newline="") as users:
        (folder / "masters.txt").write_text("".join(f"{row['existing']}\n" for row in csv.DictReader(users)))
    ask("adopt")


moves = 0
for line in iter(sys.stdin.readline, ""):
    event = json.loads(line)
    if event["kind"] == "start":
        facts = event
    elif event["kind"] == "befriend":
        moves += join_friend(event["user"], event["other"], facts["options"]["horizon"])
    elif event["kind"] == "period" and facts["choosesSlaves"]:
        renew_slaves()
    elif event["kind"] == "end":
        ask("counter", "moves", moves)
    print("done", flush=True)
