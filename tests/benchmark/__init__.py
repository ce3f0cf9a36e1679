"""The benchmark: `make bench`. It reports figures against their targets, and is no part of the test run."""
