"""A regression suite for Turing machines. Copy this folder, add your own machines and tests, and run lit on it."""

import atexit
import os
import shutil
import tempfile

import lit.formats

config.name = "machines"
config.test_format = lit.formats.ShTest()
config.suffixes = [".test"]
config.test_source_root = os.path.dirname(__file__)

# Scratch files (%t) go elsewhere, so that this folder stays clean and may be read-only.
config.test_exec_root = tempfile.mkdtemp(prefix="machines-")
atexit.register(shutil.rmtree, config.test_exec_root)

# Debian's llvm-19-tools keeps FileCheck and `not` here.
config.environment["PATH"] += os.pathsep + "/usr/lib/llvm-19/bin"
