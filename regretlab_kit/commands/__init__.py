"""Commands that only print what the rest of the kit works out. Each module has `run(arguments)`."""
