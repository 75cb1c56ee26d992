"""Exhaustive sweeps: every multiset up to some n, in shards that can be resumed."""
