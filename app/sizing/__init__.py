"""The sizing method over NumPy arrays: no I/O, no web, no database."""
