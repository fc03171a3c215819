import shutil
from pathlib import Path

from semcode.workbench.project import Project


def test_uploads_come_before_given_data(shop):
    project = Project(data=[Path("data")])
    assert (project.has_workspace, project.default_version()) == (True, "shop")
    assert (project.data_origin(), project.data_for("shop")) == ("given", (shop / "data",))
    (project.uploads / "meters.csv").touch()
    assert (project.data_origin(), project.data_for("shop")) == ("uploaded", (project.uploads,))
    assert not project.state_folder.is_relative_to(shop)
    assert Project().data_origin() == "uploaded"


def test_the_demo_has_no_data_for_another_code(shop):
    assert (Project().data_for("shop"), Project().default_target("shop")) == ((), None)


def test_unsaved_work_follows_into_a_new_workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    project = Project()
    assert not project.has_workspace
    (project.state_folder / "draft.json").write_text("mine")
    project.make_workspace(Path("new"))
    assert (project.has_workspace, project.root) == (True, tmp_path / "new")
    assert (Project().state_folder / "draft.json").read_text() == "mine"
    shutil.rmtree(tmp_path / "new")
    assert not Project().has_workspace
    assert not (Project().state_folder / "draft.json").exists()


def test_a_checkout_is_saved_into_only_when_named(checkout, monkeypatch):
    monkeypatch.chdir(checkout)
    assert (Project().has_workspace, Project(checkout).has_workspace) == (False, True)
