"""What each route of the web API may be sent: the arguments of the Python function of its name."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterator, Mapping
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic_core import ErrorDetails, from_json

from semcode.api.calls.call_errors import WRONG_CALL, wrong_call
from semcode.data.cells.date_notation import DateOrder
from semcode.impact.explaining.explanation import DEPTH
from semcode.messages import Message, Refusal, did_you_mean, listed

Names = Annotated[str | list[str], Field(description="a name, or a list of names")]
Version = Annotated[str, Field(description='a version, such as "code+Modification"')]
Versions = Annotated[list[str], Field(min_length=1, description="a list of versions")]
Value = str | bool | int | float
Time = Annotated[str | None, Field(description='a time, such as "2024-01-01T00:30Z"')]
Flag = Annotated[bool, Field(description="true or false")]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    root: str | None = Field(None, description="the workspace that is served")

    @classmethod
    def from_bytes(cls, content: bytes) -> Self:
        try:
            from_json(content or b"{}", allow_inf_nan=False)  # Unlike `json`, it has a limit on nesting.
            given = json.loads(content or b"{}", parse_float=str)  # As text, a number keeps every digit.
        except ValueError as error:
            raise wrong_call(f"the body is not JSON: {error}") from None
        if not isinstance(given, dict):
            raise wrong_call("the body must be a JSON object, with each argument under its name")
        return cls.from_arguments(given)

    @classmethod
    def from_arguments(cls, given: Mapping[str, object]) -> Self:
        try:
            return cls.model_validate(dict(given))
        except ValidationError as invalid:
            raise Refusal(*cls._faults(invalid.errors())) from None

    @classmethod
    def _faults(cls, errors: Collection[ErrorDetails]) -> Iterator[Message]:
        known = cls.model_fields
        for error in errors:
            name = str(error["loc"][0])
            if name not in known:
                mend = did_you_mean(name, known) or f"The arguments are {listed(sorted(known))}."
                yield Message(WRONG_CALL, f"there is no argument {name}", mend=mend)
            else:
                fault = "is missing" if error["type"] == "missing" else "has the wrong form"
                yield Message(WRONG_CALL, f"{name} {fault}", mend=f"Give {known[name].description}.")


class VersionsQuery(Body):
    code: str | None = Field(None, description="the name of a Code")


class RulesBody(Body):
    files: dict[str, str] | None = Field(None, description="an object with the text of each unsaved file")


class DiffBody(RulesBody):
    old: Version
    new: Version


class CheckBody(RulesBody):
    version: str | None = Field(None, description="a version, or null to check every Code")


class CalculationBody(RulesBody):
    data: str | list[str] | None = Field(None, description="a path, or a list of paths")
    settings: dict[str, Value] | None = Field(None, description="an object with a value for each symbol")
    start: Time = None
    end: Time = None
    timezone: str | None = Field(None, description='a zone, such as "Europe/Dublin"')
    date_order: DateOrder | None = Field(None, description='"day-first" or "month-first"')


class RunBody(CalculationBody):
    version: Version
    target: Names
    allow_missing: Flag = False


class CompareBody(CalculationBody):
    versions: Versions
    target: Names
    by: Names = Field(default_factory=list)
    sweep: dict[str, list[Value]] | None = Field(None, description="an object with a symbol's list of values")
    split: Literal["charge", "modification"] | None = Field(None, description='"charge" or "modification"')
    summary: Flag = False
    allow_missing: Flag = False


class ExplainBody(CalculationBody):
    versions: Versions
    target: str = Field(description="the name of a symbol")
    at: dict[str, Value] | None = Field(None, description="an object with a value for each index column")
    depth: int = Field(DEPTH, description="a whole number")
