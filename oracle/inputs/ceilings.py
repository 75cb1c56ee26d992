"""How much a file may ask of us. Anything past these is refused before work is done on it."""

MAX_N = 100_000_000
MAX_DIGITS = 4_000
MAX_NESTING = 16
MAX_BYTES = 4 << 30
