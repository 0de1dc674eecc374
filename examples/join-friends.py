"""Moves each master to the cloud of most of her friends, where that saves money and QoS allows.

Its one argument is a folder with problem.json, users.csv and edges.txt. It writes masters.txt there. For a sample:

    npx cosplay-bench dataset export national --format problem --out sample
"""

import json
import random
import sys
import time
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True  # So that the import leaves no __pycache__ folder behind.
from placement_score import Problem

began = time.monotonic()
folder = Path(sys.argv[1])
problem = Problem(folder)
facts = problem.facts
deadline = float("inf") if facts["secondsLeft"] is None else began + facts["secondsLeft"]
generator = random.Random(facts["seed"])

masters = list(problem.start)
within = problem.within(masters)
loads = Counter(masters)

# Whose cost a user's move can change besides her own: her friends', or with reads that of those whom she reads.
affected = problem.friends
if problem.readers is not None:
    affected = [[] for _ in problem.users]
    for owner in problem.users:
        for reader, _ in problem.readers[owner]:
            affected[reader].append(owner)


def saving(user, cloud):
    def cost_on(master):
        masters[user] = master
        return sum(problem.user_cost(other, masters) for other in [user, *affected[user]])

    here = masters[user]
    after = cost_on(cloud)
    return cost_on(here) - after


def try_move(user, cloud):
    old, new = problem.tiers[user][masters[user]], problem.tiers[user][cloud]
    rows, change = (range(old, new), -1) if old < new else (range(new, old), 1)
    keeps_qos = all(problem.least[row] <= within[row] + change <= problem.most[row] for row in rows)
    if not keeps_qos or loads[cloud] >= problem.capacity[cloud] or saving(user, cloud) <= 0:
        return False
    for row in rows:
        within[row] += change
    loads[masters[user]] -= 1
    loads[cloud] += 1
    masters[user] = cloud
    return True


def write_masters(name):
    partial = folder / "partial.txt"
    partial.write_text("".join(f"{master}\n" for master in masters))
    partial.replace(folder / name)  # Renamed into place, so that it is never read half written.


moves = 0
order = [user for user in problem.users if problem.friends[user]]
for _ in range(facts["options"].get("passes", 3)):
    if facts["secondsLeft"] is not None:
        write_masters("best-so-far.txt")  # A point of its trace, and its answer if it is killed at the limit.
    generator.shuffle(order)
    for user in order:
        if time.monotonic() > deadline:
            break
        votes = Counter(masters[friend] for friend in problem.friends[user])
        cloud, count = votes.most_common(1)[0]
        if count - votes[masters[user]] >= facts["options"].get("lead", 1) and try_move(user, cloud):
            moves += 1

write_masters("masters.txt")
(folder / "counters.json").write_text(json.dumps({"moves": moves}))
