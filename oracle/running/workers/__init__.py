"""Workers and their limits. Nothing here knows what the program that it runs is for."""
