"""Linux and macOS. What only Linux has is used where it is there, and never needed."""
