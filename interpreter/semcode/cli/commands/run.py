import semcode
from semcode.cli import options
from semcode.cli.output import Destination, sql_shown


def run(
    version: options.Version,
    target: options.Targets,
    data: options.Data = None,
    settings: options.Settings = None,
    start: options.Start = None,
    end: options.End = None,
    timezone: options.Timezone = "UTC",
    date_order: options.DateOrder = None,
    allow_missing: options.AllowMissing = False,
    show_sql: options.ShowSql = False,
    format: options.Format = None,
    out: options.Out = None,
    root: options.Root = None,
) -> None:
    """Calculate symbols under one version of a Code.

    A VERSION is a Code and any Modifications, as in: CODE+Modification
    """
    destination = Destination(format, out, data=data)
    with sql_shown(show_sql):
        result = semcode.run(
            version,
            data=data or (),
            target=target,
            settings=options.settings_in(settings),
            start=start,
            end=end,
            timezone=timezone,
            date_order=date_order,
            allow_missing=allow_missing,
            root=root,
        )
        destination.deliver(result)
