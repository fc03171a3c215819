"""Rules as code for electricity market settlement.

The names in `__all__` are the public interface. Each is loaded when first used, so that importing the
package is quick.
"""

# Not from `typing`: Ctrl-C during an import here would come before the command line can catch it.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from semcode.api.authoring.check import check
    from semcode.api.authoring.draft import Drafted, finish_draft, start_draft
    from semcode.api.authoring.import_draft import Import, import_file
    from semcode.api.authoring.init import init
    from semcode.api.authoring.test import Outcome, test
    from semcode.api.calculating.explain import Explanation, explain
    from semcode.api.calculating.inputs import inputs
    from semcode.api.calculating.reconcile import Reconciliation, reconcile
    from semcode.api.calculating.result import Result
    from semcode.api.calculating.run_and_compare import compare, run
    from semcode.api.publishing.diff_and_log import Redline, diff, log, versions
    from semcode.api.publishing.render import write_document, write_proposal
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
    "Drafted": "api.authoring.draft",
    "Explanation": "api.calculating.explain",
    "Import": "api.authoring.import_draft",
    "Message": "messages",
    "Outcome": "api.authoring.test",
    "Reconciliation": "api.calculating.reconcile",
    "Redline": "api.publishing.diff_and_log",
    "Refusal": "messages",
    "Result": "api.calculating.result",
    "check": "api.authoring.check",
    "compare": "api.calculating.run_and_compare",
    "diff": "api.publishing.diff_and_log",
    "explain": "api.calculating.explain",
    "finish_draft": "api.authoring.draft",
    "import_file": "api.authoring.import_draft",
    "init": "api.authoring.init",
    "inputs": "api.calculating.inputs",
    "log": "api.publishing.diff_and_log",
    "reconcile": "api.calculating.reconcile",
    "run": "api.calculating.run_and_compare",
    "start_draft": "api.authoring.draft",
    "test": "api.authoring.test",
    "versions": "api.publishing.diff_and_log",
    "write_document": "api.publishing.render",
    "write_proposal": "api.publishing.render",
}

if not TYPE_CHECKING:

    def __getattr__(name):
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module 'semcode' has no attribute '{name}'")
        return getattr(import_module(f"semcode.{_HOMES[name]}"), name)

    def __dir__():
        return __all__
