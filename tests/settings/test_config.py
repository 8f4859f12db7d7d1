import re
import tomllib

import pytest
import yaml

from india_series.errors import InputError
from india_series.settings.assumptions import limits, value_at
from india_series.settings.config import load_settings
from india_series.settings.yaml_files import read_yaml, typed
from tests.conftest import ROOT


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def load(text, encoding="utf-8"):
        (tmp_path / "my.yaml").write_text(text, encoding=encoding)
        return load_settings([tmp_path.joinpath("my.yaml").relative_to(tmp_path)])

    return load


def ranges(text):
    return f"uncertainty: {{ranges: {{{text}}}}}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "assumptions: {last_censsu: 1991}",
            "assumptions.last_censsu: unknown assumption. Did you mean 'last_census'?",
        ),
        ("scenarois: {}", "scenarois: unknown key. Did you mean 'scenarios'?"),
        ("inputs: {censuses: []}", "inputs.censuses: unknown key. Did you mean 'census'?"),
        ("scenarios: {a: {undercuont: off}}", "scenarios.a.undercuont: unknown assumption"),
        ("assumptions: {sex_ratio_at_birth: 105}", "from 0.95 to 1.25, not 105"),
        ("assumptions: {sex_ratio_at_birth: .nan}", "not nan"),
        (
            "assumptions: {sex_ratio_at_birth: {1951: un_wpp}}",
            "sex_ratio_at_birth.1951: must be a number",
        ),
        ("assumptions: {smoothing_weight: true}", "not True"),
        ("assumptions: {smoothing_weight: null}", "not None"),
        ("assumptions: {smoothing_weight: {1951: 0.2}}", "cannot vary by year"),
        ("assumptions: {last_census: 1995}", "in steps of 10, not 1995"),
        ("assumptions: {undercount: solve}", "Did you mean 'solved'?"),
        ("assumptions: {undercount: {1975: 0.01}}", "'1975' is not one of its years"),
        ("assumptions: {undercount: {1971: {women: 0.01}}}", "undercount.1971.women: unknown sex"),
        ("assumptions: {undercount: {1991: 1.8}}", "from -0.1 to 0.1, not 1.8"),
        (
            "assumptions: {stillbirth_first_year: 1990}",
            "stillbirth_last_year (1988) must come after",
        ),
        ("assumptions: [1]", "assumptions: must be keys and values"),
        ("scenarios: {../up: {}}", "'../up' is not a safe folder name"),
        ("scenarios: {'a b': {}}", "not a safe folder name"),
        ("scenarios: {nul: {}}", "not a safe folder name"),
        ("scenarios: {Main: {}}", "differ only in letter case"),
        ("scenarios: {mian: null}", "Did you mean 'main'?"),
        (
            "scenarios: {main: null, west-pattern: null, bhat-1998-i: null, bhat-1998-ii: null}",
            "keep at least one",
        ),
        ("inputs: {census: [absent.csv]}", "inputs.census: 'absent.csv' was not found"),
        ("inputs: {census: [{pth: a.csv}]}", "Did you mean 'path'?"),
        ("uncertainty: {draws: 1000001}", "must be at most 1,000,000"),
        ("uncertainty: {draws: many}", "must be a whole number"),
        ("uncertainty: {scenarios: [west]}", "no scenario 'west'"),
        ("uncertainty: {chunk_size: 1}", "Raise it to 10 or more"),
        (ranges("undercount: {distribution: norml}"), "Did you mean 'normal'?"),
        (ranges("undercount: {sd: -1}"), "must be at least 0"),
        (ranges("undercount: {sd: 5}"), "too wide"),
        (ranges("undercount: {distribution: uniform}"), "takes low and high"),
        (ranges("undercount: {persistence: 0.9}"), "cannot exceed correlation"),
        (ranges("undercount: {years: [1975]}"), "not one of its years"),
        (ranges("migrant_male_share: {low: 0.7}"), "must be in order"),
        (ranges("migrant_male_share: {high: 1.7}"), "between 0 and 1"),
        (ranges("last_census: {distribution: normal, sd: 1}"), "cannot be drawn"),
        (
            "sweeps: {big: {overcount_1941: X, net_migrants: X}}".replace("X", str([*range(71)])),
            "use random draws",
        ),
        ("sweeps: {a: {smoothing_weight: [0.2, 7]}}", "sweeps.a.smoothing_weight: must be"),
        ("sweeps: {a: {smoothing_weight: 0.2}}", "must be a list"),
        (
            "assumptions:\n  undercount: off\n  undercount: solved",
            "line 3: 'undercount' is given twice",
        ),
        ("assumptions:\n\tundercount: off", "line 2"),
        ("just words", "expected keys and values"),
    ],
)
def test_a_bad_config_names_the_file_the_key_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=f"^my.yaml.*{re.escape(message)}"):
        load(text)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_yaml_as_people_write_it(load, encoding):
    text = "# é\r\nassumptions: {undercount: off, net_migrants: {1951: 3.14e6}}\r\n"
    text += "scenarios: {2001: {}}\r\nregions:\r\n"
    scenario = load(text, encoding).scenarios["2001"]
    assert value_at(scenario, "undercount", 1971, "male") == "off"
    assert [value_at(scenario, "net_migrants", year, None) for year in (1951, 1961)] == [
        3_140_000,
        0,
    ]


def test_scenarios_add_to_the_defaults_and_null_drops_one(load):
    text = "assumptions: {smoothing_weight: 0.2}\n"
    text += "scenarios: {main: null, bhat-1998-i: {undercount: off}, own: {}}"
    settings = load(text)
    assert list(settings.scenarios) == ["west-pattern", "bhat-1998-i", "bhat-1998-ii", "own"]
    changed = settings.scenarios["bhat-1998-i"]
    assert (changed["last_census"], changed["undercount"], changed["smoothing_weight"]) == (
        1991,
        "off",
        0.2,
    )
    assert (settings.headline, settings.draws.scenarios) == ("west-pattern", [])


def test_a_sex_ratio_by_year_is_interpolated_and_the_default_beyond(load):
    scenario = load("assumptions: {sex_ratio_at_birth: {1961: 1.05, 2001: 1.09}}").scenarios["main"]
    found = [
        value_at(scenario, "sex_ratio_at_birth", year, None) for year in (1941, 1961, 1971, 2006)
    ]
    assert found == pytest.approx(["un_wpp", 1.05, 1.06, "un_wpp"])


def test_a_sweep_is_the_grid_of_its_values(load):
    swept = load(
        "sweeps: {s: {undercount: [off, solved], smoothing_weight: [0.1, 0.2, 0.3]}}"
    ).swept
    assert len(swept) == 6
    assert (swept["s:3"]["undercount"], swept["s:3"]["smoothing_weight"]) == ("off", 0.3)


def test_a_range_can_change_its_distribution_or_be_dropped(load):
    text = ranges("overcount_1941: {distribution: normal, sd: 5}, undercount: null")
    found = load(text).draws.sampling["ranges"]
    assert (
        found["overcount_1941"] == {"distribution": "normal", "sd": 5} and "undercount" not in found
    )


def test_command_line_values_regain_their_types():
    given = {"a": {"b": "0", "c": ["1.05", "off", "2011.csv", "null", "False"]}}
    assert typed(given) == {"a": {"b": 0, "c": [1.05, "off", "2011.csv", None, False]}}


def test_the_config_to_edit_changes_nothing_and_its_examples_are_valid(load, tmp_path):
    text = (ROOT / "config/config.yaml").read_text()
    untouched = re.sub(r"(?m)^  [^#\n].*\n", "", text)  # a user's own lines are not ours to test
    assert load(untouched).config == load("").config
    for name in ["downloads/a.csv", *re.findall(r"(?:data|downloads)/[\w.]+", text)]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert "migration" in load(re.sub(r"(?m)^  # ", "  ", untouched)).scenarios


def test_every_key_has_a_default_and_is_documented():
    defaults = read_yaml(ROOT / "config/defaults.yaml")
    assert defaults["assumptions"].keys() == limits().keys()
    manual = (ROOT / "config/README.md").read_text(encoding="utf-8")
    sections = ("assumptions", "inputs", "uncertainty")
    assert [key for name in sections for key in defaults[name] if f"`{key}`" not in manual] == []
    reasons = (ROOT / "docs/uncertainty.md").read_text(encoding="utf-8")
    assert [key for key in defaults["uncertainty"]["ranges"] if f"| `{key}` |" not in reasons] == []


def test_conda_gets_the_same_dependencies():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    python, *packages, from_pip = conda
    assert python.startswith(f"python{project['requires-python']},<")
    names = {item.replace("-base", "") for item in [*packages, *from_pip["pip"]]}
    assert names == {*project["dependencies"], "pip", "--editable ."}
