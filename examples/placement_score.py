"""Scores a placement on its own, as a second opinion. It needs only the standard library.

    npx cosplay-bench dataset export --instance yelp-us/even --format problem --out problem
    python3 placement_score.py problem yelp-us/even.txt

The second file has the number of each user's master cloud, one to a line. This prints JSON, and exits with status 0
if the placement meets the requirement, 1 if it does not, and 2 if a file cannot be read.
"""

import csv
import json
import sys
from collections import Counter
from math import fsum
from pathlib import Path


def numbers(text):
    return [int(word) for word in text.split()]


class Problem:
    """The folder that an external program gets. Users and clouds count from 0."""

    def __init__(self, folder):
        folder = Path(folder)
        self.facts = json.loads((folder / "problem.json").read_text())
        self.clouds = range(self.facts["cloudCount"])
        with open(folder / "users.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        self.users = range(len(rows))
        self.storage = [float(row["storage"]) for row in rows]
        self.traffic = [float(row["traffic"]) for row in rows]
        self.preferences = [numbers(row["preferences"]) for row in rows]
        self.held_today = [set(numbers(row["held"])) for row in rows]
        self.start = [int(row["start"]) for row in rows]  # These masters meet the requirement.

        # Row k of the requirement counts the users whose tier on their master's cloud is k or less.
        if "latency" in self.facts:
            self.tiers = [numbers(row["tiers"]) for row in rows]
            self.least = self.facts["latency"]["minUsers"]
            self.most = [len(rows)] * len(self.least)
        else:
            self.tiers = [[order.index(cloud) for cloud in self.clouds] for order in self.preferences]
            self.least, self.most = self.facts["qos"]["minUsers"], self.facts["qos"]["maxUsers"]
        self.capacity = self.facts["capacity"] or [len(rows)] * len(self.clouds)

        self.friends = [[] for _ in rows]
        with open(folder / "edges.txt") as file:
            for one, other in map(numbers, file):
                self.friends[one].append(other)
                self.friends[other].append(one)

        self.readers = None
        if "readCost" in self.facts:
            self.readers = [[] for _ in rows]
            with open(folder / "reads.csv", newline="") as file:
                for row in csv.DictReader(file):
                    cost = self.facts["readCost"] * float(row["count"])
                    self.readers[int(row["owner"])].append((int(row["reader"]), cost))

    def user_cost(self, user, masters):
        """Her replicas, the making of any new ones, and the reads of her data that find none."""
        prices, master = self.facts["prices"], masters[user]

        def slave(cloud):
            copying = 0 if cloud in self.held_today[user] else self.facts["beta"] * self.storage[user]
            return prices[cloud] * (self.storage[user] + self.traffic[user] + copying)

        demand = Counter()
        if self.readers is None:
            held = {master, *(masters[friend] for friend in self.friends[user])}
        else:
            for reader, cost in self.readers[user]:
                demand[masters[reader]] += cost
            held = {master, *(cloud for cloud in demand if demand[cloud] > slave(cloud) * (1 + 1e-9))}
        while len(held) <= self.facts["minSlaves"]:
            free = (cloud for cloud in self.clouds if cloud not in held)
            held.add(min(free, key=lambda cloud: slave(cloud) - demand[cloud]))
        remote = sum(cost for cloud, cost in demand.items() if cloud not in held)
        return sum(map(slave, held)) - prices[master] * self.traffic[user] + remote

    def total(self, masters):
        return fsum(self.user_cost(user, masters) for user in self.users)

    def greedy_total(self):
        """What totals are divided by: everyone on her favourite cloud, with a slave on each friend's and no other."""
        prices, homes = self.facts["prices"], [order[0] for order in self.preferences]
        return fsum(
            prices[cloud] * (self.storage[user] + (0 if cloud == homes[user] else self.traffic[user]))
            for user in self.users
            for cloud in {homes[user], *(homes[friend] for friend in self.friends[user])}
        )

    def within(self, masters):
        """For each row of the requirement, how many users it counts."""
        tiers = Counter(self.tiers[user][masters[user]] for user in self.users)
        return [sum(tiers[tier] for tier in range(row + 1)) for row in range(len(self.least))]

    def meets_qos(self, masters):
        return all(low <= count <= high for low, count, high in zip(self.least, self.within(masters), self.most))

    def meets_capacity(self, masters):
        return all(load <= self.capacity[cloud] for cloud, load in Counter(masters).items())


def main(arguments):
    try:
        folder, file = arguments
        problem, masters = Problem(folder), numbers(Path(file).read_text(encoding="utf-8-sig"))
        if len(masters) != len(problem.users) or not all(cloud in problem.clouds for cloud in masters):
            raise ValueError(f"{file} needs a cloud from 0 to {problem.clouds[-1]} for each of {len(problem.users)} users")
    except (OSError, ValueError, KeyError) as error:
        print(f"error: {error}\nUsage: python3 placement_score.py PROBLEM_FOLDER MASTERS_FILE", file=sys.stderr)
        return 2
    total, greedy = problem.total(masters), problem.greedy_total()
    meets = {"meetsQos": problem.meets_qos(masters), "meetsCapacity": problem.meets_capacity(masters)}
    print(json.dumps({"total": total, "normalized": total / greedy if greedy else None, **meets}))
    return 0 if all(meets.values()) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
