"""All that depends on the operating system. No code outside this package asks which one it is on.

`sides.py` starts a worker and runs a command, and `shared.py` shares a file. A worker can be
measured and ended, with all that it has started. Nothing here knows what a worker is for.
"""
