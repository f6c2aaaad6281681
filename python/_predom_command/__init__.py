"""The `predom` command, which is in the package's compiled part.

This stands apart from `predom` so that the command starts without NumPy.
"""

import signal
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec


def main() -> int:
    package = find_spec("predom")
    spec = package and PathFinder.find_spec("predom._native", package.submodule_search_locations)
    if spec is None or spec.loader is None:
        sys.exit("error: the compiled part of predom is missing; install the package again")
    native = module_from_spec(spec)
    spec.loader.exec_module(native)
    # Python would only note Ctrl-C, and act on it once the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return int(native.run_command(["predom", *sys.argv[1:]]))
