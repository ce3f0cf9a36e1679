"""Machines: one to three units, each mounted on the one before.

This package only turns a machine into load cases for each axis. The formulas that judge them are those of a lone axis.
"""
