"""Rules as code for electricity market settlement.

The names in `__all__` are the public interface. Each is loaded when first used, so that importing the
package is quick.
"""

# Not from `typing`: Ctrl-C during an import here would come before the command line can catch it.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from semcode.api.authoring.check import check
    from semcode.api.authoring.draft import Drafted, finish_draft, start_draft
    from semcode.api.authoring.import_file import Import, import_file
    from semcode.api.authoring.init import init
    from semcode.api.authoring.test import Outcome, test
    from semcode.api.calculating.compare import compare
    from semcode.api.calculating.explain import Explanation, explain
    from semcode.api.calculating.inputs import inputs
    from semcode.api.calculating.reconcile import Reconciliation, reconcile
    from semcode.api.calculating.result import Result
    from semcode.api.calculating.run import run
    from semcode.api.publishing.documents import write_document, write_proposal
    from semcode.api.publishing.rule_changes import Redline, diff, log, versions
    from semcode.api.reviewing.review import Review, review
    from semcode.api.session import Session
    from semcode.interrupts import Cancellation, Cancelled
    from semcode.messages import Message, Refusal

__all__ = [
    "Cancellation",
    "Cancelled",
    "Drafted",
    "Explanation",
    "Import",
    "Message",
    "Outcome",
    "Reconciliation",
    "Redline",
    "Refusal",
    "Result",
    "Review",
    "Session",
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
    "review",
    "run",
    "start_draft",
    "test",
    "versions",
    "write_document",
    "write_proposal",
]

_MODULES = {
    "Cancellation": "interrupts",
    "Cancelled": "interrupts",
    "Drafted": "api.authoring.draft",
    "Explanation": "api.calculating.explain",
    "Import": "api.authoring.import_file",
    "Message": "messages",
    "Outcome": "api.authoring.test",
    "Reconciliation": "api.calculating.reconcile",
    "Redline": "api.publishing.rule_changes",
    "Refusal": "messages",
    "Result": "api.calculating.result",
    "Review": "api.reviewing.review",
    "Session": "api.session",
    "check": "api.authoring.check",
    "compare": "api.calculating.compare",
    "diff": "api.publishing.rule_changes",
    "explain": "api.calculating.explain",
    "finish_draft": "api.authoring.draft",
    "import_file": "api.authoring.import_file",
    "init": "api.authoring.init",
    "inputs": "api.calculating.inputs",
    "log": "api.publishing.rule_changes",
    "reconcile": "api.calculating.reconcile",
    "review": "api.reviewing.review",
    "run": "api.calculating.run",
    "start_draft": "api.authoring.draft",
    "test": "api.authoring.test",
    "versions": "api.publishing.rule_changes",
    "write_document": "api.publishing.documents",
    "write_proposal": "api.publishing.documents",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        from importlib import import_module

        if name not in _MODULES:
            raise AttributeError(f"module 'semcode' has no attribute '{name}'")
        return getattr(import_module(f"semcode.{_MODULES[name]}"), name)

    def __dir__():
        return __all__
