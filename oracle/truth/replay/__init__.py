"""The independent checker of transcripts. docs/transcripts.md defines the format."""
