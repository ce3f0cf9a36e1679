"""What each command of `app.cli` does. Each returns its exit status."""
