"""What a contest problem needs: checker protocols, test suites, vectors, and whole packages."""
