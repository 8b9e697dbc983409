"""The `typeproof` command, which hands over to Node."""

import os
import signal
import subprocess
import sys

from typeproof._node import command, environment


def main() -> None:
    words = command(*sys.argv[1:])
    if sys.platform == "win32":
        # There `exec` would return to the shell at once. Ctrl+C reaches Node too, which decides when to end.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(words, env=environment()))
    else:
        os.execve(words[0], words, environment())


if __name__ == "__main__":
    main()
