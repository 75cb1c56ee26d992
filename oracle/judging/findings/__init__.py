"""From a failure to a finding: grouping, shrinking and confirming."""
