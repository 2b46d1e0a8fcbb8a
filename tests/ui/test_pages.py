"""What all pages share."""

import workbench as wb
from workbench import ui
from workbench.design.fields import parts_of
from workbench.design.model import Design
from workbench.design.site import Site
from workbench.ui.links import decode, encode
from workbench.ui.toolbar import Toolbar


def fields_of(part):
    for key, field in part.model_fields.items():
        yield f"{part.__name__}.{key}", field
        for inner in parts_of(field):
            yield from fields_of(inner)


def test_the_tabs_hold_the_whole_design_once():
    wanted = [f"site.{key}" for key in Site.model_fields]
    wanted += [key for key in Design.model_fields if key not in ("format", "name", "site", "load_case")]
    assert sorted(path for paths in ui.TABS.values() for path in paths) == sorted(wanted)


def test_every_field_has_a_label_and_help():
    assert [name for name, field in fields_of(Design) if not (field.title and field.description)] == []


def test_a_page_goes_back_to_its_own_design_and_state(monkeypatch):
    monkeypatch.delenv("WORKBENCH_DESIGN", raising=False)
    own, carried = wb.example("large-monopile"), wb.example("tripod")
    session = ui.Session(own, state=12)
    toolbar = Toolbar(session)
    toolbar.on_link(encode(carried))
    assert session.design == carried and toolbar.status["edited"]
    toolbar.on_restart()
    assert (session.design, session.state) == (own, 12) and not toolbar.status["edited"]
    toolbar.on_undo()
    assert session.design == carried and toolbar.status["edited"]


def test_a_baseline_comes_with_a_link_and_is_prepared_like_the_design(monkeypatch):
    monkeypatch.delenv("WORKBENCH_DESIGN", raising=False)
    own, pinned = wb.example("nrel5-monopile"), wb.example("tripod")
    session = ui.Session(own, prepare=ui.with_load_case)
    toolbar = Toolbar(session)
    toolbar.on_link(encode(own), baseline=encode(pinned))
    assert session.baseline == ui.with_load_case(pinned) == decode(toolbar.status["baseline"])
    toolbar.on_link(encode(own)[:-20])
    assert session.baseline and session.refusals
    toolbar.on_link(encode(own), baseline=encode(pinned)[:-20])
    assert "baseline was not pinned" in session.refusals[0].message
    toolbar.on_link(encode(own))
    assert session.baseline is None and not toolbar.status["baseline"]
    toolbar.on_link(encode(own), baseline=encode(pinned))
    toolbar.on_restart()
    assert session.baseline is None
    toolbar.on_pin(True)
    toolbar.on_restart()
    assert session.baseline


def test_the_design_given_to_the_command_travels_unedited(monkeypatch):
    monkeypatch.setenv("WORKBENCH_DESIGN", "tripod")
    status = Toolbar(ui.Session(wb.example("large-monopile"))).status
    assert status["given"] and not status["edited"] and status["start"] == wb.example("tripod").name
