"""Work that needs both a solver and the oracle: claims, sweeps, explanations, benchmarks."""
