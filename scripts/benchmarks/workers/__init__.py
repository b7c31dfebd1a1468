"""Functions that need packages from PyPI. `environment.py` installs these, and calls each function in a new process."""
