"""What the results offer: attributes, arrays, pickles, printing, errors and types."""

import ast
import gc
import html
import inspect
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import redoubt
from redoubt._answers import Key

SOURCE = Path(__file__).resolve().parents[2] / "python"


@pytest.fixture(scope="module")
def answers(tiny):
    design = redoubt.optimize(tiny).design
    study = redoubt.run(tiny, trials=1000, baseline=design)
    return [
        redoubt.check(tiny),
        redoubt.optimize(tiny),
        redoubt.evaluate(tiny, design),
        redoubt.simulate(tiny, design, trials=1000),
        redoubt.replay(tiny, design, 3),
        redoubt.validate(tiny, design, trials=1000),
        redoubt.stress(tiny, design),
        redoubt.compare(tiny, {"one": design, "other": study.recommended}, trials=1000),
        redoubt.frontier(tiny, trials=1000),
        redoubt.sensitivity(tiny, design, trials=1000),
        study,
        study.report(),
    ]


def test_every_attribute_stands_for_a_key_of_the_document(answers):
    of_inputs = (redoubt.Report, "assumptions"), (redoubt.Report, "notices")
    for answer in answers:
        for name, key in inspect.getmembers(type(answer), lambda member: isinstance(member, Key)):
            value = answer.to_dict()
            # A study has a reason only without a design, and a report has no assumptions.
            if name != "reason" and (type(answer), name) not in of_inputs:
                for step in key._path:
                    value = value[step]
            getattr(answer, name)


def test_every_answer_prints_and_survives_a_pickle(answers):
    for answer in answers:
        copy = pickle.loads(pickle.dumps(answer))
        assert copy.to_dict() == answer.to_dict()
        assert repr(copy) == repr(answer)
        assert re.fullmatch(rf"<{type(answer).__name__}: .*\d.*>", repr(answer), re.S)
    assert repr(answers[1]) == "<Solution: optimal, 512 a period, gap 0.010%, 2 warehouses>"


def test_a_pickled_study_writes_the_same_files(answers):
    for study in (one for one in answers if isinstance(one, redoubt.Study)):
        study.write("first")
        pickle.loads(pickle.dumps(study)).write("second")
        subprocess.run(["diff", "-r", "first", "second"], check=True)


def test_a_pickled_scenario_needs_no_files_and_keeps_its_history_and_what_ifs(command):
    shutil.copytree("scenarios/exports", "exports")
    command("init", "study", "--data", "exports/orders.csv", "exports/warehouses.csv")
    scenarios = [redoubt.read_scenario(path) for path in ("study", "scenarios/britain")]
    scenarios = [scenario.what_if(scale={"demand": 0.9}) for scenario in scenarios]
    pickled = pickle.dumps(scenarios)
    shutil.rmtree("exports")
    for scenario, copy in zip(scenarios, pickle.loads(pickled)):
        assert redoubt.check(copy).to_dict() == redoubt.check(scenario).to_dict()
        assert (
            redoubt.optimize(copy, gap=0.05).objective
            == redoubt.optimize(scenario, gap=0.05).objective
        )
    assert repr(redoubt.check(scenarios[0])).startswith("These are placeholders")
    with pytest.raises(redoubt.InputError, match="would not mark the placeholders"):
        scenarios[0].write("copy")


def test_a_pickle_of_another_version_is_refused(tiny):
    version = redoubt.__version__.encode()
    with pytest.raises(redoubt.InputError, match="only that version"):
        pickle.loads(pickle.dumps(tiny).replace(version, b"9" * len(version)))


def test_trials_are_views_that_outlive_their_results(tiny):
    results = redoubt.simulate(tiny, "scenarios/designs/tiny-cheapest", trials=5000)
    costs, mean = results.costs, results.mean
    assert np.shares_memory(costs, results.costs) and not costs.flags.writeable
    assert (results.unserved > 0).mean() == pytest.approx(results.shortage_probability)
    assert np.sort(costs)[-250:].mean() == pytest.approx(results.cvar[0.95], rel=1e-3)
    assert (pickle.loads(pickle.dumps(results)).costs == costs).all()
    del results
    gc.collect()
    assert costs.shape == (5000,) and costs.mean() == pytest.approx(mean)
    none = redoubt.simulate(tiny, "scenarios/designs/tiny-cheapest", trials=10, keep_trials=0)
    assert pickle.loads(pickle.dumps(none)).costs.shape == (0,)


def test_a_notebook_gets_the_report_in_a_frame_of_its_own(answers):
    study = answers[-2]
    frame = re.fullmatch(
        r'<iframe [^>]*sandbox="[^>]* srcdoc="([^"<>]*)"></iframe>', study._repr_html_()
    )
    assert html.unescape(frame[1]) == study.report().html
    assert isinstance(study.changes, pd.DataFrame) and "Recommendation" in study.findings


def test_the_report_draws_in_that_frame_and_its_links_stay_there(answers, monkeypatch):
    monkeypatch.syspath_prepend(SOURCE.parent / "tests" / "cli")
    from browser import chromium

    Path("notebook.html").write_text("<meta charset=utf-8>" + answers[-2]._repr_html_())
    with chromium() as page:
        page.driver.get(Path("notebook.html").resolve().as_uri())
        page.driver.switch_to.frame(0)
        assert page.run("return document.body.dataset.ready") == "true"
        page.run("document.documentElement.style.scrollBehavior = 'auto'")
        page.run("document.querySelector('a[href=\"#method\"]').click()")
        assert page.run("return scrollY") > 800
        assert page.console() == []


def test_a_scenario_without_a_design_says_why_wherever_one_is_needed(tiny):
    cramped = tiny.what_if(scale={"capacity": 0.1})
    with pytest.warns(redoubt.RedoubtWarning, match="out was not written"):
        solution = redoubt.optimize(cramped, output="out")
    assert (solution.status, solution.design) == ("infeasible", None)
    assert "larger than any warehouse" in solution.reason and solution.reason in repr(solution)
    with pytest.raises(redoubt.InputError, match="gives its reason"):
        redoubt.simulate(cramped, solution.design)
    for study in (redoubt.run(cramped), redoubt.frontier(cramped)):
        assert study._repr_html_() is None and solution.reason in repr(study)
        for use in (lambda: study.write("out"), study.report, lambda: redoubt.export(study)):
            with pytest.raises(redoubt.NoDesignError, match="larger than any warehouse"):
                use()
    assert not Path("out").exists()


def test_errors_are_typed_and_can_be_pickled(tiny, answers):
    Path("file").write_text("mine")
    with pytest.raises(OSError, match="cannot write file/out") as caught:
        answers[-2].write("file/out")
    assert type(caught.value) is redoubt.WriteError
    with pytest.raises(redoubt.InputError) as caught:
        redoubt.read_scenario(os.fsdecode(b"nowhere-\xff"))
    assert pickle.loads(pickle.dumps(caught.value)).problems == [str(caught.value)]
    for options in (
        {"no_sensitivity": "no"},
        {"output": 7},
        {"output": "a\0b"},
        {"trials": [1, 2]},
        {"scale": 2},
    ):
        with pytest.raises(redoubt.InputError, match=f"^{next(iter(options))}: "):
            redoubt.run(tiny, **options)


def test_a_path_may_start_at_the_home_folder(tiny, monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    tiny.write("~/copy")
    assert Path("home/copy/sites.csv").exists() and redoubt.read_scenario("~/copy").name == "tiny"


def test_a_study_does_not_write_over_the_users_baseline(tiny):
    shutil.copytree("scenarios/designs/tiny-cheapest", "out/baseline")
    study = redoubt.run(tiny, baseline="out/baseline", trials=1000)
    with pytest.raises(redoubt.InputError, match="where the run writes its copy"):
        study.write("out")


def test_everything_public_has_a_docstring():
    for name in redoubt.__all__:
        public = getattr(redoubt, name)
        members = vars(public).items() if inspect.isclass(public) else []
        for label, member in [(name, public), *members]:
            plain = isinstance(member, type(None)) or label.startswith("_")
            assert plain or inspect.getdoc(getattr(member, "__func__", member)), label


def test_the_stubs_match_the_compiled_module():
    stubtest = [sys.executable, "-m", "mypy.stubtest", "redoubt._core"]
    stubtest += ["--mypy-config-file", SOURCE.parent / "pyproject.toml"]
    done = subprocess.run(
        stubtest, env={**os.environ, "MYPYPATH": str(SOURCE)}, text=True, capture_output=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def test_each_stub_has_the_parameters_that_pybind11_lists():
    """mypy cannot see into a compiled function, but its docstring has them."""
    stubs = ast.parse((SOURCE / "redoubt" / "_core.pyi").read_text()).body
    functions = [node for node in stubs if isinstance(node, ast.FunctionDef)]
    assert len(functions) == sum(map(inspect.isbuiltin, vars(redoubt._core).values()))
    for stub in functions:
        listed = getattr(redoubt._core, stub.name).__doc__.replace("redoubt._core.", "").lower()
        parameters = [ast.unparse(one.annotation).lower() for one in stub.args.args]
        wanted = ", ".join(f"arg{k}: {kind}" for k, kind in enumerate(parameters))
        assert listed.strip() == f"{stub.name}({wanted}) -> {ast.unparse(stub.returns).lower()}"
