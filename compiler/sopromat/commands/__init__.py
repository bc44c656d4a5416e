"""One module for each command, with `run(options, console)`, and what they share."""
