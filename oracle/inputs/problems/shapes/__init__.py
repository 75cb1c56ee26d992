"""Inputs with a few small residues, which keep their form, and what is hard in it, at every n."""
