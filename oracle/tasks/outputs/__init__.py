"""From the bytes of an output to a verdict on its answers.

reading.py is the only reader, and it is as strict as a contest's checker. leftovers.py takes out
what a caller forgives, so that the reader can try again. verdicts.py joins them to the checker.
"""
