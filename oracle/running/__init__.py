"""Reaching a solver: functions, commands, builds, and the workers that they run in."""
