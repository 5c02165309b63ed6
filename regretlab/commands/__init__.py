"""One module for each `regretlab` command. Each has `run(arguments)`."""
