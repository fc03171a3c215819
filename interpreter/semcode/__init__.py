"""Rules as code for electricity market settlement.

The names in `__all__` are the public interface. Each is loaded when first used, so that importing the
package is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from semcode.api.calculating import compare, run
    from semcode.api.listing import inputs
    from semcode.api.result import Result
    from semcode.api.testing import Outcome, test
    from semcode.messages import Message, Refusal

__all__ = ["Message", "Outcome", "Refusal", "Result", "compare", "inputs", "run", "test"]

_HOMES = {
    "Message": "messages",
    "Outcome": "api.testing",
    "Refusal": "messages",
    "Result": "api.result",
    "compare": "api.calculating",
    "inputs": "api.listing",
    "run": "api.calculating",
    "test": "api.testing",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in _HOMES:
            raise AttributeError(f"module 'semcode' has no attribute '{name}'")
        return getattr(import_module(f"semcode.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
