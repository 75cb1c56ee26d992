from .dialect import run

# isort: split
from .accepted import attempt

if __name__ == "__main__":
    run(attempt)
