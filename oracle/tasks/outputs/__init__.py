"""From the bytes of an output to a verdict on its answers.

reading.py is the only reader, and it is as strict as a contest's checker. forgiving.py names what
else a caller may accept, and leftovers.py takes that out, so that the reader can try again.
verdicts.py joins them to the checker.
"""
