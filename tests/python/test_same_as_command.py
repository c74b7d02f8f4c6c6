"""Each function gives what its command gives: the same JSON, and the same bytes in its files."""

import inspect
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import redoubt

CANADA, BRITAIN, TINY = "scenarios/canada", "scenarios/britain", "scenarios/tiny"
CHEAPEST, STURDY = "scenarios/designs/canada-cheapest", "scenarios/designs/canada-n-1"
TINY_DESIGN, HAZARDS = "scenarios/designs/tiny-cheapest", "scenarios/hazards/canada.csv"
JSON_REFERENCE = (Path(__file__).parents[2] / "docs/reference/json.md").read_text()
FEW = {"trials": 20_000, "seed": 7}


def timeless(document):
    if isinstance(document, dict):
        return {key: timeless(v) for key, v in document.items() if not key.endswith("seconds")}
    return [timeless(one) for one in document] if isinstance(document, list) else document


def keys_in(document):
    """But for those that are the user's names, levels or factors."""
    if isinstance(document, dict):
        for key, value in document.items():
            yield key
            if key not in ("failure_probabilities", "scale", "var", "cvar", "tail_loss"):
                yield from keys_in(None if key.endswith("_interval") else value)
    for one in document if isinstance(document, list) else []:
        yield from keys_in(one)


def flags(options):
    for name, value in options.items():
        if isinstance(value, dict):
            value = [f"{key}={str(by).strip('[]').replace(' ', '')}" for key, by in value.items()]
        for one in value if isinstance(value, list) else [value]:
            yield "--" + name.replace("_", "-")
            if one is not True:
                yield one


def take_files(path):
    """Moves them out of the way of the next run."""
    path = Path(path)
    files = {str(p): p.read_bytes() for p in [path, *path.rglob("*")] if p.is_file()}
    path.rename(f"taken-{len(list(Path().iterdir()))}")
    assert files
    return files


CALLS = [
    ("check", [BRITAIN], {}),
    ("check", [CANADA], {"scale": {"capacity": 0.01}}),
    ("optimize", [CANADA], {"output": "out"}),
    ("optimize", [BRITAIN], {"output": "out.xlsx", "close": ["Leeds"], "sourcing": "split"}),
    ("optimize", [CANADA], {"output": "out", "keep": STURDY, "capacity": "n-1", "gap": 0.01}),
    ("optimize", [TINY], {"output": "out", "method": "two-stage", "export": "model.lp"}),
    ("optimize", [TINY], {"output": "out", "objective": "realized", "risk_weight": 0.5, "seed": 3}),
    ("evaluate", [CANADA, STURDY], {"capacity": "n-1"}),
    ("simulate", [CANADA, CHEAPEST], {**FEW, "hazards": HAZARDS, "policy": "reroute"}),
    ("simulate", [CANADA, STURDY], {**FEW, "demand_cv": 0.2, "scale": {"failure": 2}}),
    ("simulate", [CANADA, CHEAPEST], {**FEW, "periods": 3, "shard": "2/3", "output": "out.h5"}),
    ("validate", [CANADA, CHEAPEST], FEW),
    ("stress", [CANADA, CHEAPEST], {}),
    ("stress", [CANADA, CHEAPEST], {"fail": ["Toronto", "Calgary"], "demand_surge": 1.2}),
    ("stress", [CANADA, CHEAPEST], {"hazards": HAZARDS, "worst": 2, "top": 4}),
    ("compare", [CANADA, CHEAPEST, STURDY], FEW),
    ("frontier", [TINY], {**FEW, "output": "out", "risk_level": 0.99}),
    ("sensitivity", [TINY, TINY_DESIGN], {**FEW, "output": "out", "vary": {"failure": [0.5, 2]}}),
    ("run", [TINY], {**FEW, "output": "out"}),
    (
        "run",
        [BRITAIN],
        {
            **FEW,
            "output": "out",
            "baseline": "scenarios/designs/britain-today",
            "effort": 0.1,
            "no_sensitivity": True,
        },
    ),
]


@pytest.mark.parametrize("name, inputs, options", CALLS)
def test_a_function_equals_its_command(command, name, inputs, options):
    expected = command(name, *inputs, *flags(options), "--json")
    expected_files = take_files(options["output"]) if "output" in options else None
    answer = getattr(redoubt, name)(*inputs, **options)
    assert timeless(answer.to_dict()) == timeless(expected)
    assert expected_files is None or take_files(options["output"]) == expected_files
    assert {key for key in keys_in(expected) if f"`{key}`" not in JSON_REFERENCE} == set()


def test_both_front_ends_have_only_the_jobs_of_the_table(command):
    commands = set(re.findall(r"^  ([a-z]+)  +[A-Z]", command("--help"), re.M))
    functions = {name for name in redoubt.__all__ if inspect.isfunction(getattr(redoubt, name))}
    functions -= {"bundled", "read_scenario", "read_design", "read_results"}  # These make objects.
    # `propose` is what `init --data` runs.
    assert commands | functions | {"propose"} == set(redoubt._core.job_names())


def test_objects_in_memory_give_what_their_files_give(command, frames_of):
    command("optimize", CANADA, "-o", "design")
    command("simulate", CANADA, "design", "--hazards", HAZARDS, *flags(FEW), "-o", "command.h5")
    scenario = redoubt.Scenario.from_frames(**frames_of("canada"))
    design = redoubt.optimize(scenario).design
    hazards = pd.read_csv(HAZARDS)
    redoubt.simulate(scenario, design, hazards=hazards, **FEW).write("python.h5")
    assert Path("python.h5").read_bytes() == Path("command.h5").read_bytes()
    expected = take_files("design")
    design.write("design")
    assert take_files("design") == expected


def test_a_study_written_later_has_the_commands_files(command, tiny):
    command("run", TINY, *flags(FEW), "-o", "out")
    expected = take_files("out")
    study = redoubt.run(tiny, **FEW)
    assert study.write("out") == Path("out")
    assert take_files("out") == expected
    assert study.report().html.encode() == expected["out/report.html"]


@pytest.mark.parametrize(
    "name, output", [("report", "out.html"), ("export", "out"), ("export", "out.xlsx")]
)
def test_report_and_export_equal_their_commands(command, canada, name, output):
    for design in (CHEAPEST, STURDY):
        command("simulate", CANADA, design, *flags(FEW), "-o", Path(design).name + ".h5")
    files = ["canada-cheapest.h5", "canada-n-1.h5"]
    document = command(name, *files, "-o", output, "--json")
    expected = take_files(output)
    in_memory = [redoubt.simulate(canada, design, **FEW) for design in (CHEAPEST, STURDY)]
    for results in (files, in_memory, [redoubt.read_results(files[0]), in_memory[1]]):
        answer = getattr(redoubt, name)(*results, output=output)
        assert take_files(output) == expected
        assert (
            answer.to_dict() == document if name == "report" else list(answer) == document["tables"]
        )


def test_the_hosts_locale_changes_nothing(command):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./commas"], check=True)
    script = f"""import locale, redoubt
locale.setlocale(locale.LC_ALL, "")
assert locale.localeconv()["decimal_point"] == ","
redoubt.run("{TINY}", trials=1000, output="python")
redoubt.stress("{CANADA}", "{CHEAPEST}", fail="Trois-Rivi\\xe8res")"""
    german = {**os.environ, "LOCPATH": os.getcwd(), "LC_ALL": "commas"}
    subprocess.run([sys.executable, "-c", script], env=german, check=True)
    command("run", TINY, "--trials", 1000, "-o", "command")
    subprocess.run(["diff", "-r", "python", "command"], check=True)


def test_exported_frames_hold_what_the_files_hold(tiny):
    tables = redoubt.export(redoubt.run(tiny, **FEW), output="out")
    assert tables["designs"]["design"][0] == "Recommended"
    for name, frame in tables.items():
        text = frame.replace(float("inf"), "unlimited").to_csv(index=False)
        Path("frame.csv").write_text(text)
        pd.testing.assert_frame_equal(
            pd.read_csv("frame.csv"), pd.read_csv(f"out/{name}.csv"), check_dtype=False
        )


def test_replay_merge_and_export_model_equal_their_commands(command, canada):
    replayed = redoubt.replay(canada, CHEAPEST, 17, periods=30)
    assert replayed.to_dict() == command(
        "simulate", CANADA, CHEAPEST, "--replay=17", "--periods=30", "--json"
    )
    for k in (1, 2):
        redoubt.simulate(canada, CHEAPEST, **FEW, shard=f"{k}/2", output=f"{k}.h5")
    merged = redoubt.merge(["1.h5", "2.h5"], output="python.h5")
    expected = command("merge", "1.h5", "2.h5", "-o", "command.h5", "--json")
    assert timeless(merged.to_dict()) == timeless(expected)
    assert (merged.costs == redoubt.simulate(canada, CHEAPEST, **FEW).costs).all()
    expected = command("optimize", TINY, "--export", "command.mps", "--json")
    assert redoubt.export_model(TINY, "python.mps") == expected["export"]["model"]
    assert Path("python.mps").read_text() == Path("command.mps").read_text()


@pytest.mark.parametrize(
    "name", sorted({call[0] for call in CALLS} | {"report", "export", "merge"})
)
def test_the_keywords_are_the_commands_options(command, name):
    options = set(re.findall(r"^  (?:-\w,)?--([\w-]+)", command(name, "--help"), re.M))
    # `replay` is a function, Python never joins MPI, and merging takes one thread.
    options -= {"help", "json", "replay", "alone"} | ({"threads"} if name == "merge" else set())
    parameters = inspect.signature(getattr(redoubt, name)).parameters.values()
    keywords = {one.name for one in parameters if one.kind == one.KEYWORD_ONLY} - {"progress"}
    assert keywords == {option.replace("-", "_") for option in options}


@pytest.mark.parametrize(
    "line",
    [
        "optimize gap=2",
        "optimize capacity=n-2",
        "optimize risk_weight=0.5",
        "optimize method=lm capacity=n-1",
        "optimize open=Torronto",
        "simulate trials=1.5",
        "simulate demand_correlation=0.5",
        "stress fail=Ottawa",
        "stress fail=Toronto worst=2",
    ],
)
def test_a_bad_option_gets_the_commands_message_with_its_keyword(command, line):
    name, *pairs = shlex.split(line)
    options = dict(pair.split("=") for pair in pairs)
    inputs = [CANADA] if name == "optimize" else [CANADA, CHEAPEST]
    output = ["-o", "out"] if name == "optimize" else []
    expected = command(name, *inputs, *flags(options), *output, code=2)
    with pytest.raises(redoubt.InputError) as caught:
        getattr(redoubt, name)(*inputs, **options)
    assert "--" not in str(caught.value)
    words = [re.findall(r"[A-Za-z0-9]+", text) for text in (str(caught.value), expected)]
    assert ["redoubt", *words[0]] == words[1]
