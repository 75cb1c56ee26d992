"""From a source file to a program: the languages, the compilers and the cache."""
