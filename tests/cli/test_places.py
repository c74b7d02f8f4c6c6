"""Finding places by their addresses. The coordinates that are expected are those of an atlas."""

import csv
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "cases"
FAR = "far from all the others"
CODES = {
    ("US", "02134", "Allston"): (42.35, -71.13),
    ("US", "00501", "Holtsville"): (40.82, -73.05),
    ("US", "06060", "North Granby"): (42.02, -72.84),
    ("US", "60601", "Chicago"): (41.89, -87.62),
    ("US", "66966", "Scandia"): (39.79, -97.78),
    ("GB", "N1", "Islington"): (51.54, -0.1),
    ("GB", "N11", "New Southgate"): (51.61, -0.14),
    ("GB", "SW1A", "Westminster"): (51.5, -0.13),
    ("GB", "LS10", "Hunslet"): (53.76, -1.53),
    ("CA", "M5V", "Downtown Toronto"): (43.64, -79.4),
    ("CA", "T0H", "Northwestern Alberta"): (57.5, -117.5),
    ("IE", "D02", "Dublin 2"): (53.34, -6.25),
    ("IE", "D6W", "Dublin 6W"): (53.31, -6.3),
    ("NL", "1012", "Amsterdam"): (52.37, 4.9),
    ("BE", "1012", "Bruxelles"): (50.85, 4.35),
    ("PL", "00-031", "Warszawa"): (52.23, 21.02),
    ("PL", "31-001", "Kraków"): (50.06, 19.94),
    ("SE", "114 55", "Stockholm"): (59.34, 18.08),
    ("DE", "01067", "Dresden"): (51.06, 13.72),
    ("LU", "L-1009", "Luxembourg"): (49.61, 6.13),
    ("BR", "69945-000", "Acrelândia"): (-9.83, -66.88),
}
AT = {(country, code): list(place) for (country, code, _), place in CODES.items()}


def near(latitude, longitude):
    return pytest.approx([latitude, longitude], abs=0.15)


@pytest.fixture
def check(redoubt, tmp_path):
    """Takes "city|region|country|postal code" for each branch. Returns locations and messages."""

    def run(*addresses, settings="", sites=((39, -95.7), (37.7, -100)), codes=False, code=0):
        listed = "".join(f"S{k},{north},{east}\n" for k, (north, east) in enumerate(sites))
        (tmp_path / "sites.csv").write_text("site,latitude,longitude\n" + listed)
        if codes:
            settings += '\npostal_codes = "codes.txt"'
            lines = ["\t".join([*key, *[""] * 6, *map(str, at), "4"]) for key, at in CODES.items()]
            (tmp_path / "codes.txt").write_text("\n".join(lines), encoding="utf-8")
        (tmp_path / "scenario.toml").write_text(
            f"locate = true\ncheck_plausibility = false\ntransport_rate = 1\n{settings}"
        )
        with (tmp_path / "branches.csv").open("w", newline="", encoding="utf-8") as file:
            table = csv.writer(file)
            table.writerow(["branch", "city", "region", "country", "postal_code", "demand"])
            for k, address in enumerate(addresses):
                table.writerow([f"B{k}", *(address + "|||").split("|")[:4], 10])
        checked = redoubt.json("check", tmp_path, code=code)
        told = [*checked["problems"], *checked["warnings"]]
        of_places = [text for text in told if "of the demand" in text or "places.csv" in text]
        return list(checked.get("locations", {}).values()), "\n".join(of_places)

    return run


@pytest.mark.parametrize(
    "case, places",
    [
        ("former-country-name", {"Heron": (38.42, 27.14), "Stoat": (-26.5, 31.38)}),
        ("former-country-name", {"Otter": (49.2, 16.61), "Vole": (49.83, 18.28)}),
        ("ordinary-addresses-refused/scenario", {"Mill": (56.4, -3.43), "Quay": (51.59, -3)}),
        ("ordinary-addresses-refused/zip9", {"Mill": (41.88, -87.62), "Quay": (41.88, -87.62)}),
        ("postal-prefix-poland", {"K": (50.06, 19.94)}),
        ("short-town-name-misplaced/scenario", {"Newcastle": (54.97, -1.61)}),
        ("short-town-name-misplaced/halle", {"Halle": (51.48, 11.97)}),
    ],
)
def test_ordinary_addresses_are_found(redoubt, case, places):
    found = redoubt.json("check", CASES / case)["locations"]
    assert {name: found[name] for name in places} == {k: near(*at) for k, at in places.items()}


def test_namesakes_in_other_states_and_unused_codes_are_told(redoubt):
    told = redoubt("check", CASES / "lone-namesake-far-away").stderr
    assert f"2 places, with 40% of the demand, lie {FAR}" in told
    assert "Scandia, Minnesota" in told and "Coats, North Carolina" in told
    assert "5 places, with 100% of the demand" in told and "postal codes were not used" in told


def test_a_far_larger_town_is_taken_for_its_short_name(check):
    towns = {
        "Hull||GB": (53.74, -0.33),
        "Stoke||GB": (53, -2.18),
        "Weston||GB": (51.35, -2.98),
        "Frankfurt||DE": (50.11, 8.68),
        "Freiburg||DE": (48, 7.85),
        "Villingen||DE": (48.06, 8.46),
        "Rio||BR": (-22.91, -43.18),
        "Washington||US": (38.9, -77.04),
        "NYC||US": (40.71, -74.01),
        "Newcastle||Northern Ireland": (54.22, -5.89),
        "Halle|NW|DE": (52.06, 8.36),
    }
    assert check(*towns)[0] == [near(*place) for place in towns.values()]


def test_a_somewhat_larger_town_of_that_short_name_is_named(check):
    told = check("São José||BR")[1]
    assert "taken for São José, Santa Catarina" in told and "and not São José dos Campos" in told


def test_a_region_or_country_is_not_taken_for_a_town_in_silence(check):
    american = 'country = "US"'
    assert "also the name of a region of US" in check("Florida", settings=american)[1]
    assert "also the name of a country" in check("Brazil", settings=american)[1]
    assert "is the name of a region of US" in check("Texas", settings=american, code=2)[1]
    assert check("Florida|NY|US", "New York||US", "Bremen||DE", "Palau||IT")[1] == ""


def test_countries_are_known_by_former_formal_and_everyday_names(check):
    names = {
        "Ankara": ["Turkey", "Türkiye", "Republic of Turkey"],
        "Brno": ["Czech Republic", "Czech Rep.", "Česko"],
        "Utrecht": ["Holland", "The Netherlands"],
        "Mandalay": ["Burma", "Myanmar"],
        "Abidjan": ["Ivory Coast", "Cote d'Ivoire"],
        "Skopje": ["Macedonia"],
        "Chicago": ["U.S.A.", "United States of America"],
        "Dubai": ["U.A.E."],
        "Busan": ["Korea", "Korea, Republic of"],
        "Kinshasa": ["Zaire", "Democratic Republic of Congo"],
        "Brazzaville": ["Republic of Congo"],
        "Galway": ["Republic of Ireland", "Éire"],
        "Sarajevo": ["Bosnia and Herzegovina"],
        "Belfast": ["N. Ireland", "Britain", "U.K."],
    }
    addresses = [f"{town}||{name}" for town, all_names in names.items() for name in all_names]
    assert len(check(*addresses)[0]) == len(addresses)


def test_a_nation_of_the_uk_narrows_the_search(check):
    assert check("Bangor||Wales", "Bangor||Northern Ireland")[0] == [
        near(53.23, -4.13),
        near(54.66, -5.67),
    ]
    assert check("Bangor", settings='country = "Wales"')[0] == [near(53.23, -4.13)]
    assert "Cardiff, Wales" in check("Cardiff||Scotland", code=2)[1]


def test_an_unknown_country_gets_a_suggestion_and_can_be_corrected(check, tmp_path):
    assert 'did you mean "Germany"?' in check("Kassel||Germnay", code=2)[1]
    assert "write its code" in check("Depot||Overseas", code=2)[1]
    (tmp_path / "places.csv").write_text("city,country,use\nDepot,Overseas,Ostrava\n")
    assert check("Depot||Overseas", settings='country = "US"') == ([near(49.83, 18.28)], "")


def test_postal_codes_are_found_however_they_are_written(check):
    spellings = {
        ("US", "02134"): ["2134", "2134.0", "02134-0001", "2134-0001", "21340001", "021340001"],
        ("US", "60601"): ["606011234", "60601 1234", "60601-123", "606011234.0"],
        ("US", "00501"): ["00501", "005011234"],
        ("GB", "N1"): ["N1 1AA", "n11aa", "N1 1"],
        ("GB", "N11"): ["N11 1AA", "N111AA", "N11"],
        ("GB", "SW1A"): ["SW1A1AA", "sw1a 1aa"],
        ("GB", "LS10"): ["LS101AB"],
        ("CA", "M5V"): ["M5V 2T6", "M5V2T6", "M5V-2T6"],
        ("IE", "D02"): ["D02 X285", "D02X285"],
        ("IE", "D6W"): ["D6WXY12"],
        ("NL", "1012"): ["1012 AB", "1012AB"],
        ("PL", "31-001"): ["31001", "31 001", "PL-31-001"],
        ("PL", "00-031"): ["00-031", "00031"],
        ("SE", "114 55"): ["11455", "SE-114 55"],
        ("DE", "01067"): ["1067", "D-01067"],
        ("LU", "L-1009"): ["1009", "L-1009"],
        ("BR", "69945-000"): ["69945-123", "69945000"],
    }
    rows = [(key, code) for key, codes in spellings.items() for code in codes]
    found, told = check(*(f"||{key[0]}|{code}" for key, code in rows), codes=True)
    assert (list(zip(rows, found)), told) == ([(row, AT[row[0]]) for row in rows], "")
    assert check("|||1012 AB", codes=True)[0] == [AT["NL", "1012"]]


def test_a_shortened_code_never_matches_an_unrelated_one(check):
    found, told = check("Kraków||PL|31", "Des Moines|IA|US|501", "Chicago||US|6060", codes=True)
    assert found == [near(50.06, 19.94), near(41.6, -93.61), near(41.85, -87.65)]
    assert "3 places, with 100% of the demand, were found by their towns" in told
    for code in "31", "31-999":
        assert "postal code was not found" in check(f"||PL|{code}", codes=True, code=2)[1]
    assert check("Warsaw||PL|31", codes=True) == ([AT["PL", "00-031"]], "")
    assert "lost its leading zeros" in check("||US|501", codes=True)[1]


def test_a_code_that_contradicts_its_town_is_told(check):
    agreeing = "Boston|MA|US|02134", "Scandia||US|66966", "Grimshaw||CA|T0H 1W0"
    found, told = check("Denver|CO|US|60601", *agreeing, codes=True)
    assert found[0] == AT["US", "60601"]
    assert "1 place, with 25% of the demand, has a postal code that lies far from its town" in told
    assert check(*agreeing, codes=True)[1] == ""


def test_a_name_that_happens_to_be_a_town_contradicts_no_code(check, redoubt, tmp_path):
    check("||US|60601", codes=True)
    (tmp_path / "branches.csv").write_text("branch,zip,demand\nLincoln,60601,1\n")
    assert "postal code that" not in redoubt("check", tmp_path).stderr


@pytest.mark.parametrize(
    "remote, warns",
    [
        (["Coats"], True),
        (["Coats", "Coats"], True),
        (["Coats", "Angier"], True),
        (["Coats||US"], True),
        (["Savannah"], True),
        (["Coats|NC"], False),
        (["Honolulu", "Anchorage"], False),
        (["Coats", "Raleigh"], False),
        (["Zingst||DE"], False),
    ],
)
def test_a_remote_place_is_told_only_if_a_namesake_may_be_meant(check, remote, warns):
    kansas = "Wichita", "Topeka", "Dodge City", "Salina", "Emporia|KS", "Hays|KS", "Great Bend|KS"
    assert (FAR in check(*kansas, *remote, settings='country = "US"')[1]) == warns


def test_wide_networks_of_small_towns_draw_no_warning(check):
    british = "Tetbury", "Louth", "Pitlochry", "Tenby", "Alnwick", "Lerwick", "Kirkwall"
    assert FAR not in check(*british, settings='country = "GB"', sites=[(52, -1), (53, -2)])[1]
    american = "Coats", "Scandia", "Moab", "Yreka", "Marfa", "Apalachicola", "Skowhegan"
    assert FAR not in check(*american, settings='country = "US"')[1]


def test_a_region_of_another_country_outweighs_the_usual_country(check):
    found, told = check("San Juan|PR", "Vancouver|BC", "Toronto, ON", settings='country = "US"')
    assert found == [near(18.47, -66.11), near(49.25, -123.12), near(43.7, -79.4)]
    assert "British Columbia, CA" in told and "not known" not in told


def test_a_region_of_another_country_is_named_beside_the_rows_own(check):
    found, told = check("Vancouver|BC|US", "San Juan|PR|US")
    assert found == [near(45.64, -122.66), near(18.47, -66.11)]
    assert "its region fits Vancouver, British Columbia, CA" in told


def test_candidates_that_read_alike_have_coordinates(check):
    _, told = check("Ashford|Kent|GB", code=2)
    assert "at 51.15, 0.87" in told and "at 51.43, -0.46" in told


def test_counties_draw_one_notice(check):
    _, told = check("Reading|Berkshire|GB", "Bristol|Avon|GB", sites=[(52, -1)])
    assert told.count("not known") == 1 and "2 places" in told and "no counties" in told


def test_a_column_of_counties_is_said_to_be_unused(redoubt, tmp_path):
    (tmp_path / "scenario.toml").write_text('locate = true\ncountry = "GB"\ntransport_rate = 1')
    (tmp_path / "sites.csv").write_text("site,latitude,longitude\nN,53,-1\n")
    (tmp_path / "branches.csv").write_text("city,County,demand\nLeeds,Kent,1\nLuton,Devon,2\n")
    assert " ".join(redoubt("check", tmp_path).stderr.split()).count('"County" is not used') == 1
