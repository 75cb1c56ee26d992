"""What a port of the paper is tried on: inputs that reach Lemma 2, and states for its pieces."""
