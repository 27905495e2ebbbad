#!/usr/bin/env python3
"""Times smcirc beside clingo, whole process, in alternation. The answers must agree."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import NamedTuple

import event_calculus
import hard_search
import minimal_models
import programs
from problem import Problem

SIZES: dict[Callable[[int, Random], Problem], int] = {
    programs.queens: 11, programs.hamiltonian: 1000, programs.clique: 150, programs.closure: 800,
    programs.saturation: 90, minimal_models.diagnosis: 500, minimal_models.circumscription: 90,
    event_calculus.narrative: 400, event_calculus.planning: 14, programs.control_alog: 1000,
    programs.control_slog: 1000, minimal_models.prioritized: 100, programs.equivalence: 10000,
    hard_search.knapsack: 32, hard_search.tour: 14, hard_search.wiring: 10, hard_search.sliding: 28}


class Measurement(NamedTuple):
    models: int | None
    seconds: float
    megabytes: float


def count_in(output: bytes) -> int | None:
    """The number of models, or the optimum."""
    try:
        report = json.loads(output)
        if report["Result"] == "OPTIMUM FOUND":
            return int(report["Models"]["Costs"][0])
        verdicts = {"UNKNOWN": None, "EQUIVALENT": 0, "NOT EQUIVALENT": 1}
        return verdicts[report["Result"]] if report["Result"] in verdicts else int(report["Models"]["Number"])
    except (ValueError, KeyError):
        return None


def measure(command: list[str], limit: float) -> Measurement:
    with tempfile.TemporaryFile() as out:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.perf_counter() - start
        timer.cancel()
        out.seek(0)
        return Measurement(count_in(out.read()), seconds, usage.ru_maxrss / 1024)


def commands_for(problem: Problem, stem: Path, binary: str, threads: str) -> tuple[list[str], list[str]]:
    def written(suffix: str, text: str) -> str:
        stem.with_suffix(suffix).write_text(text)
        return str(stem.with_suffix(suffix))

    common = ["-q", *(["-n", "0"] if problem.all_models else [])]
    left = written(problem.suffix, problem.ours)
    ours = ["equiv", left, written(".right.lp", problem.right_side)] if problem.right_side else ["solve", left, *common]
    return ([binary, *ours, "--format", "json", "--threads", threads, *problem.our_flags],
            ["clingo", written(".clingo.lp", problem.peer or problem.ours), *common, "--outf=2", *problem.peer_flags])


def main() -> int:
    by_name = {workload.__name__: workload for workload in SIZES}
    cli = argparse.ArgumentParser(description=__doc__)
    cli.add_argument("binary")
    cli.add_argument("names", nargs="*", help=f"NAME or NAME=SIZE; default: all of {', '.join(by_name)}")
    cli.add_argument("--seed", default="1")
    cli.add_argument("--runs", type=int, default=3)
    cli.add_argument("--threads", default="1", help="for smcirc; clingo always gets one")
    cli.add_argument("--seconds", type=float, default=60, help="limit for one run")
    cli.add_argument("--keep", type=Path, help="leave the generated inputs in this folder")
    options = cli.parse_intermixed_args()
    ratios, wrong = [], 0
    print("| Workload | Answer | smcirc s | clingo s | Ratio | smcirc MB | clingo MB |\n|---|" + "--:|" * 6)
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        for name, _, given in (entry.partition("=") for entry in options.names or by_name):
            if name not in by_name:
                cli.error(f"there is no workload called {name}")
            size = int(given or SIZES[by_name[name]])
            problem = by_name[name](size, Random(options.seed))
            commands = commands_for(problem, folder / name, options.binary, options.threads)
            runs = [[measure(command, options.seconds) for command in commands] for _ in range(options.runs)]
            agree = all(ours.models == peer.models is not None for ours, peer in runs)
            ratios.append(statistics.median(ours.seconds / peer.seconds for ours, peer in runs))
            seconds = [statistics.median(run[side].seconds for run in runs) for side in (0, 1)]
            memory = [statistics.median(run[side].megabytes for run in runs) for side in (0, 1)]
            print(f"| {name}={size} | {runs[0][1].models} | {seconds[0]:.2f} | {seconds[1]:.2f} | {ratios[-1]:.2f} "
                  f"| {memory[0]:.0f} | {memory[1]:.0f} |"
                  + ("" if agree else f" WRONG OR UNFINISHED: smcirc gave {runs[0][0].models}"), flush=True)
            wrong += not agree
    print(f"geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}, "
          f"wrong or unfinished {wrong}")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
