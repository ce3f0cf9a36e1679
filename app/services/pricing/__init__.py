"""Price and lead time on the pages where an actuator is chosen, for those who are signed in."""
