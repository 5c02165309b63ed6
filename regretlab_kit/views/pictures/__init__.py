"""Pure functions from steps and solutions to pictures. Nothing here knows about widgets."""
