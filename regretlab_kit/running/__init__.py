"""Call a function of the student's: count its work, and stop it if it never ends."""
