"""Rules as code for electricity market settlement.

The names in `__all__` are the public interface. Each is loaded when first used, so that importing the
package is quick.
"""

# Not from `typing`: Ctrl-C during an import here would come before the command line can catch it.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from semcode.api.calculating import compare, run
    from semcode.api.checking import check
    from semcode.api.creating import init
    from semcode.api.drafting import Drafted, finish_draft, start_draft
    from semcode.api.explaining import Explanation, explain
    from semcode.api.importing import Import, import_file
    from semcode.api.listing import inputs
    from semcode.api.reconciling import Reconciliation, reconcile
    from semcode.api.redlining import Redline, diff, log, versions
    from semcode.api.rendering import write_document, write_proposal
    from semcode.api.result import Result
    from semcode.api.testing import Outcome, test
    from semcode.messages import Message, Refusal

__all__ = [
    "Drafted",
    "Explanation",
    "Import",
    "Message",
    "Outcome",
    "Reconciliation",
    "Redline",
    "Refusal",
    "Result",
    "check",
    "compare",
    "diff",
    "explain",
    "finish_draft",
    "import_file",
    "init",
    "inputs",
    "log",
    "reconcile",
    "run",
    "start_draft",
    "test",
    "versions",
    "write_document",
    "write_proposal",
]

_HOMES = {
    "Drafted": "api.drafting",
    "Explanation": "api.explaining",
    "Import": "api.importing",
    "Message": "messages",
    "Outcome": "api.testing",
    "Reconciliation": "api.reconciling",
    "Redline": "api.redlining",
    "Refusal": "messages",
    "Result": "api.result",
    "check": "api.checking",
    "compare": "api.calculating",
    "diff": "api.redlining",
    "explain": "api.explaining",
    "finish_draft": "api.drafting",
    "import_file": "api.importing",
    "init": "api.creating",
    "inputs": "api.listing",
    "log": "api.redlining",
    "reconcile": "api.reconciling",
    "run": "api.calculating",
    "start_draft": "api.drafting",
    "test": "api.testing",
    "versions": "api.redlining",
    "write_document": "api.rendering",
    "write_proposal": "api.rendering",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module 'semcode' has no attribute '{name}'")
        return getattr(import_module(f"semcode.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
