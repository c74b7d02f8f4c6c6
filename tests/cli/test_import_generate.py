import pytest

# Site 1 holds 7 of the 11 units. It is cheaper for both customers, by 1 and by 2 a unit.
ORLIB = " 2 2\n 7 10.\n 20 15.\n 5\n 5. 10.\n 6\n 6. 18.\n"
HOLMBERG = "2 2\n7 10\n20 15\n5 6\n5 6\n10 18\n"
SINGLE_OPTIMUM = 10 + 15 + 6 + 10
SPLIT_OPTIMUM = SINGLE_OPTIMUM - 1


@pytest.mark.parametrize("kind, text", [("orlib", ORLIB), ("holmberg", HOLMBERG)])
def test_an_imported_problem_has_its_optimum(redoubt, tmp_path, kind, text):
    (tmp_path / "problem").write_text(text)
    scenario = tmp_path / "scenario"
    assert redoubt.json("import", kind, tmp_path / "problem", "-o", scenario)["total_demand"] == 11
    for sourcing, optimum in (("single", SINGLE_OPTIMUM), ("split", SPLIT_OPTIMUM)):
        result = redoubt.json("optimize", scenario, "--sourcing", sourcing, "-o", tmp_path / "out")
        assert result["objective"] == pytest.approx(optimum)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_any_encoding_gives_the_same_scenario(redoubt, tmp_path, encoding):
    for name in ("ascii", encoding):
        (tmp_path / "problem").write_text(ORLIB, encoding=name)
        redoubt("import", "orlib", tmp_path / "problem", "-o", tmp_path / name)
    for table in (tmp_path / "ascii").iterdir():
        assert (tmp_path / encoding / table.name).read_bytes() == table.read_bytes()


def test_the_word_capacity_needs_the_option(redoubt, tmp_path):
    (tmp_path / "capa.txt").write_text(ORLIB.replace(" 7 ", " capacity "))
    arguments = ("import", "orlib", tmp_path / "capa.txt", "-o", tmp_path / "scenario")
    assert "capa.txt, line 2" in redoubt(*arguments, code=2).stderr
    assert not (tmp_path / "scenario").exists()
    assert redoubt(*arguments, "--capacity", 6).stderr == ""
    assert "exceeds total capacity, 10" in redoubt(*arguments, "--capacity", 5).stderr


@pytest.mark.parametrize("name", ["missing", "."])
def test_an_unreadable_file_is_bad_input(redoubt, tmp_path, name):
    done = redoubt("import", "orlib", tmp_path / name, "-o", tmp_path / "out", code=2)
    assert str(tmp_path) in done.stderr


def test_a_generated_scenario_has_the_asked_shape_and_reads_cleanly(redoubt, tmp_path):
    shape = ("--sites", 5, "--branches", 12, "--products", 3)
    made = redoubt.json("generate", *shape, "-o", tmp_path)
    assert (made["sites"], made["branches"], made["products"]) == (5, 12, 3)
    assert redoubt("check", tmp_path).stderr == ""
    assert "--sites" in redoubt("generate", "--sites", 1, "-o", tmp_path, code=2).stderr
