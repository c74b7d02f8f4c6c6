"""Tables as Windows, macOS and spreadsheets encode them."""

import pytest

WESTERN = ["Montréal", "Trois-Rivières", "Düsseldorf", "Århus", "São Paulo"]


def scenario_with(folder, towns, encoding):
    rows = "".join(f"{town}\t0.01\r\n" for town in towns)
    (folder / "sites.csv").write_bytes(f"site\tfailure_probability\r\n{rows}".encode(encoding))
    (folder / "branches.csv").write_text("branch,demand\nshop,1\n")
    lanes = "".join(f"{town},shop,1\n" for town in towns)
    (folder / "lanes.csv").write_text(f"site,branch,cost\n{lanes}", encoding="utf-8")
    return folder


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_without_a_warning(redoubt, tmp_path, encoding):
    towns = WESTERN + ["東京", "𠮷野"]
    report = redoubt.json("check", scenario_with(tmp_path, towns, encoding))
    assert (list(report["failure_probabilities"]), report["warnings"]) == (towns, [])


@pytest.mark.parametrize(
    "encoding, towns",
    [
        ("cp1252", WESTERN),
        ("cp1252", ["Köln", "St. John’s"]),
        ("mac-roman", WESTERN),
        ("cp1250", ["Łódź", "Kraków", "Gdańsk", "Wrocław"]),
        ("cp1254", ["İstanbul", "Eskişehir", "Diyarbakır"]),
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург", "Казань"]),
        ("cp1253", ["Αθήνα", "Θεσσαλονίκη", "Πάτρα", "Ηράκλειο"]),
        ("cp932", ["東京センター", "大阪", "名古屋", "さいたま"]),
        ("gbk", ["北京", "上海", "广州", "深圳", "成都"]),
        ("cp949", ["서울", "부산", "인천", "대구", "대전"]),
    ],
)
def test_a_code_page_is_read_and_the_guess_is_shown(redoubt, tmp_path, encoding, towns):
    report = redoubt.json("check", scenario_with(tmp_path, towns, encoding))
    assert list(report["failure_probabilities"]) == towns
    assert f'gives "{towns[0]}"' in report["warnings"][0]


def test_settings_are_decoded_like_tables(redoubt, tmp_path):
    (tmp_path / "scenario.toml").write_bytes('name = "Québec"\r\n'.encode("utf-16"))
    assert redoubt.json("check", scenario_with(tmp_path, WESTERN, "utf-8"))["name"] == "Québec"
