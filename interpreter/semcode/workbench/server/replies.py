"""What the web API sends back."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable, Mapping

from pydantic import BaseModel, ConfigDict
from starlette.responses import Response

from semcode.api.calculating.result import Result
from semcode.messages import Message, Refusal
from semcode.render.message_records import message_record


class MessageRecord(BaseModel):
    """An error, a warning or a note. Lines and columns count from 1."""

    code: str
    severity: str
    clause: str | None
    file: str | None
    line: int | None
    column: int | None
    message: str
    details: list[str]
    mend: str | None
    acknowledged: str | None


class Table(BaseModel):
    """Each cell is the text that the CSV has."""

    columns: list[str]
    rows: list[list[str]]
    notes: list[MessageRecord]


class Record(BaseModel):
    """What the command of the same name prints as JSON, with its notes."""

    model_config = ConfigDict(extra="allow")

    notes: list[MessageRecord]


class Findings(BaseModel):
    findings: list[MessageRecord]


class Refused(BaseModel):
    messages: list[MessageRecord]


def records(messages: Iterable[Message]) -> list[dict[str, object]]:
    return [message_record(message) for message in messages]


def table(result: Result, notes: Iterable[Message] = ()) -> Response:
    written = io.BytesIO()
    result.write(written, format="csv")
    columns, *rows = csv.reader(io.StringIO(written.getvalue().decode(), newline=""))
    return as_json({"columns": columns, "rows": rows, "notes": records([*notes, *result.notes])})


def refused(reason: Refusal, status: int = 422, headers: Mapping[str, str] | None = None) -> Response:
    return as_json({"messages": records(reason.messages)}, status, headers)


def as_json(content: object, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    """In ASCII, since a message may quote half of a surrogate pair, which UTF-8 cannot hold."""
    return Response(json.dumps(content), status, headers, media_type="application/json")
