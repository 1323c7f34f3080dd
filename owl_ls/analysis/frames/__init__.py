"""Frames: all that a project says of one name, as Manchester text that can be edited."""
