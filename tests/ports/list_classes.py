"""Prints the classes that have tests, as a CMake list."""
import os
import sys
import unittest

os.environ.setdefault("TIMSORT", "timsort")
loader = unittest.TestLoader()
found = [test for module in loader.discover(".") for group in module for test in group]
if loader.errors:
    sys.exit("\n".join(loader.errors))
print(";".join(sorted({test.id().rsplit(".", 1)[0] for test in found})), end="")
