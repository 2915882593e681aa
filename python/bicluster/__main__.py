"""`python -m bicluster` is the `bicluster` command, as in `python -m bicluster kernel install`."""

import signal
import subprocess
import sys

from ._engine import command_for

try:
    command = [*command_for("cli.js"), *sys.argv[1:]]
except RuntimeError as error:
    sys.exit(str(error))
# Ctrl-C reaches the command too, which then prints its best answer so far.
signal.signal(signal.SIGINT, lambda *_: None)
sys.exit(subprocess.call(command))
