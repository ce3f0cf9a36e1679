"""How an actuator fits into a machine: its dimensions in words, what to design for, and what can take its place."""
