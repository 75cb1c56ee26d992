"""Coverage-guided fuzzing. Only `harness` needs atheris: the targets are plain Python."""
