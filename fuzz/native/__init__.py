"""Coverage-guided fuzzing of a C or C++ program, under the same engine as Python."""
