"""Runs a pattern with python-lifelib, and prints its population and the seconds that this took.

The time leaves out starting Python and loading the library, which is compiled for each new rule.
"""

import sys
import time
from importlib import import_module


def main() -> None:
    """Take a rule, an RLE or macrocell file, and a number of generations."""
    rule, file, generations = sys.argv[1:]
    lifelib = import_module("lifelib")
    tree = lifelib.load_rules(lifelib.sanirule(rule)).lifetree()
    start = time.process_time()
    population = tree.load(file)[int(generations)].population
    print(population, time.process_time() - start)


if __name__ == "__main__":
    main()
