"""What a contest problem needs: checker protocols, test suites, and vectors."""
