"""`python -m predom` is the command, for where its script is not on the PATH."""

import sys

from _predom_command import main

if __name__ == "__main__":
    sys.exit(main())
