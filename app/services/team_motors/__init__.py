"""The servo motors that a team enters itself: changing them, and keeping every process up to date."""
