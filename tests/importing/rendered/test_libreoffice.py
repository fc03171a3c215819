"""Redlines that LibreOffice has opened, edited and saved. A macro does it all, since a start is slow."""

import shutil
import subprocess
from xml.sax.saxutils import escape

import pytest

from importing.rendered.redlines import (
    LIBRARY,
    MARKET,
    amended,
    differences,
    findings,
    modifications,
    read,
    write_redline,
)
from semcode.language.printer import unparse

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")

EDITS = {
    "tracked": ("Dearer", 'Retype("35", "36", True)'),
    "untracked": ("Lines", 'Retype("500", "400", False)'),
    "unit": ("Dearer", 'Retype("EUR/MWh, set at 7", "GBP/MWh, set at 7", True)'),
    "rejected": ("Dearer", 'Reject(" week month")'),
    "accepted": ("Wording", 'Dispatch("AcceptAllTrackedChanges")'),
}
MACROS = """
Dim document

Sub Load(source)
  Dim options(0) As New com.sun.star.beans.PropertyValue
  options(0).Name = "Hidden" : options(0).Value = True
  document = StarDesktop.loadComponentFromURL(source, "_blank", 0, options())
End Sub

Sub Save(target)
  Dim options(0) As New com.sun.star.beans.PropertyValue
  options(0).Name = "FilterName" : options(0).Value = "MS Word 2007 XML"
  document.storeToURL(target, options())
  document.close(True)
End Sub

Function Found(words)
  search = document.createSearchDescriptor()
  search.SearchString = words
  Found = document.findFirst(search)
End Function

Sub Retype(old, typed, tracked)
  document.RecordChanges = tracked
  Found(old).setString(typed)
End Sub

Sub Reject(words)
  document.CurrentController.select(Found(words))
  Dispatch("RejectTrackedChange")
End Sub

Sub Dispatch(command)
  helper = createUnoService("com.sun.star.frame.DispatchHelper")
  helper.executeDispatch(document.CurrentController.Frame, ".uno:" & command, "", 0, Array())
End Sub

Sub Main
  On Error GoTo Finish
  {steps}
Finish:
  StarDesktop.terminate()
End Sub
"""
LIBRARIES = 'xmlns:library="http://openoffice.org/2000/library"'
PROFILE = {
    "registrymodifications.xcu": """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
        <item oor:path="/org.openoffice.Setup/Office">
        <prop oor:name="ooSetupInstCompleted"><value>true</value></prop></item></oor:items>""",
    "basic/script.xlc": f"""<library:libraries {LIBRARIES}>
        <library:library library:name="Standard" library:link="false"/></library:libraries>""",
    "basic/Standard/script.xlb": f"""<library:library {LIBRARIES} library:name="Standard">
        <library:element library:name="Edits"/></library:library>""",
}
MODULE = """<script:module xmlns:script="http://openoffice.org/2000/script"
    script:name="Edits" script:language="StarBasic">{}</script:module>"""
VARIANTS = ("Mod_65_08_V1", "Mod_02_22_CGUTCIMB", "Illustration_StartAfterTest")
"""These are slow to convert, and have no construct that the others lack."""
VERSIONS = {
    version: workspace
    for workspace in (LIBRARY, MARKET)
    for version in modifications(workspace)
    if not version.endswith(VARIANTS)
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """The folder of what LibreOffice saved."""
    folder, profile, written = map(tmp_path_factory.mktemp, ("saved", "profile", "written"))
    sources = {name: write_redline(workspace, name, written) for name, workspace in VERSIONS.items()}
    jobs = [(source, "", name) for name, source in sources.items()]
    jobs += [(sources[f"market+{source}"], edit, name) for name, (source, edit) in EDITS.items()]
    steps = (
        f'Load("{old.as_uri()}")\n{edit}\nSave("{(folder / new).as_uri()}.docx")' for old, edit, new in jobs
    )
    module = MODULE.format(escape(MACROS.format(steps="\n".join(steps))))
    for name, text in {**PROFILE, "basic/Standard/Edits.xba": module}.items():
        (profile / "user" / name).parent.mkdir(parents=True, exist_ok=True)
        (profile / "user" / name).write_text(text, encoding="utf-8")
    options = ["--headless", f"-env:UserInstallation={profile.as_uri()}"]
    subprocess.run(["soffice", *options, "macro:///Standard.Edits.Main"], capture_output=True, timeout=240)
    return folder


def test_every_redline_comes_back_once_it_is_saved_again(saved):
    """One test, so that workers in parallel do not each start LibreOffice."""
    for version, workspace in VERSIONS.items():
        imported = read(workspace, saved / f"{version}.docx")
        assert (version, findings(imported), differences(workspace, version, imported)) == (version, [], [])

    edited = {name: read(MARKET, saved / f"{name}.docx") for name in EDITS}
    codes = {name: amended(MARKET, imported) for name, imported in edited.items()}
    outcomes = {
        name: (findings(imported), differences(MARKET, f"market+{EDITS[name][0]}", imported))
        for name, imported in edited.items()
    }
    assert outcomes == {
        "tracked": ([], ["1.2"]),
        "untracked": (["untracked-change"], ["Ramping"]),
        "unit": ([], ["LEVY"]),
        "rejected": ([], ["1.5"]),
        "accepted": ([], []),
    }
    assert "= 36 * (FEE + LEVY) *" in unparse(codes["tracked"].clauses["1.2"].rule)
    assert "fall at 5 per minute from 400 to 0" in unparse(codes["untracked"].clauses["Ramping"].rule)
    assert codes["unit"].symbols["LEVY"].unit == "GBP/MWh"
    assert codes["rejected"].clauses["1.5"].text == "Statements are sent each week."
