"""All that a verdict on an answer trusts. It needs the standard library alone."""
