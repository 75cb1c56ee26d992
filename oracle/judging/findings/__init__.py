"""From a failure to the draft of a finding: shrinking it, confirming it and grouping it."""
