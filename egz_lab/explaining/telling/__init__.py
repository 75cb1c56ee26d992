"""Each file takes the steps of one idea from the transcript, and tells them as frames.

A transcript may stop anywhere. So each function first asks whether its step comes next.
"""
