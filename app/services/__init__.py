"""What a user asks for. The web pages and the command line both call these."""
