"""The neighbouring packages, none of which is imported before it is needed."""

from __future__ import annotations

import importlib
import sys
from typing import Any


def is_instance(value: object, module: str, name: str) -> bool:
    """Whether `value` is a `module.name`. It cannot be one unless the module is loaded already."""
    kind = getattr(sys.modules.get(module), name, None)
    return kind is not None and isinstance(value, kind)


def require(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        package = module.partition(".")[0]
        raise ModuleNotFoundError(
            f"this needs {package}; run `pip install {package}`", name=package
        ) from error
