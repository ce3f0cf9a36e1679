"""What pages, the API and the command do with a sized machine."""
