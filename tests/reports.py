"""Reading a report, whose lines break where they must."""


def prose(report):
    return " ".join(str(report).split())


def last_line(report):
    return str(report).splitlines()[-1]
