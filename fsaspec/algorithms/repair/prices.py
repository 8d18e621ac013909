"""The prices of an assignment problem, which make the lower bound of the search for a labelling.

What: each job goes to a worker of its own, or is left undone at a cost. A job's price is what it adds
  to the cheapest assignment. They are found with shortest augmenting paths.
Source: the Hungarian method (Kuhn, 1955), in the form of Jonker and Volgenant (1987).
Cost: O(j² w) for j jobs and w workers, and near O(j w) where many costs are equal.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import add

_FREE = -1


def job_prices(costs: Sequence[Sequence[int]], undone: Sequence[int]) -> tuple[list[int], int]:
    """`costs[job][worker]` is not negative. Also returns how many rows of costs were read."""
    workers = range(len(costs[0]))
    prices = [0] * len(costs)
    surcharges = [0] * len(workers)
    job_of = [_FREE] * len(workers)
    rows_read = 0
    for first_job, row in enumerate(costs):
        # Dijkstra's search for the cheapest chain of workers who hand their jobs on.
        distances = list(map(add, row, surcharges))
        previous = [_FREE] * len(workers)
        waiting = list(workers)
        passed: list[int] = []
        # The chain ends at a free worker, or at one whose job is then left undone.
        length, last = undone[first_job], _FREE
        while waiting:
            rows_read += 1
            nearest = min(map(distances.__getitem__, waiting))
            if nearest >= length:
                break
            ties = [worker for worker in waiting if distances[worker] == nearest]
            worker = min(ties, key=job_of.__getitem__)
            job = job_of[worker]
            if job == _FREE:
                length, last = nearest, worker
                break
            waiting.remove(worker)
            passed.append(worker)
            base, row = nearest - prices[job], costs[job]
            if base + undone[job] < length:
                length, last = base + undone[job], worker
            for other in waiting:
                distance = base + row[other] + surcharges[other]
                if distance < distances[other]:
                    distances[other], previous[other] = distance, worker
        prices[first_job] = length
        for worker in passed:
            prices[job_of[worker]] += length - distances[worker]
            surcharges[worker] += length - distances[worker]
        while last != _FREE:
            before = previous[last]
            job_of[last] = first_job if before == _FREE else job_of[before]
            last = before
    return prices, rows_read
