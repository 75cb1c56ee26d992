"""A run that explains itself.

`story.py` replays a transcript and hands it to `telling/`, which has one file for each idea of the
paper. They make frames: a few sentences, with `pictures/`. `page.py` and `terminal.py` show them.
"""
