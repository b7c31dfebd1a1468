"""Measures the figures of docs/benchmarks.md. `scripts/benchmark` is the command.

`inputs` has the public and the generated jobs, and `tables` a function for each table. These need only Python's
standard library. What needs a package from PyPI is in `workers`, and runs in another process.
"""
