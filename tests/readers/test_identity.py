"""An area is who it says it is."""

import pytest

from india_series.errors import InputError
from tests.readers import made_up
from tests.readers.made_up import FIVES, Area
from tests.readers.reading import wide

GOA = made_up.c13([Area(30, 0, "GOA", rural_share=1)], FIVES)
SOUTH_GOA = made_up.c13([Area(30, 586, "South Goa")], FIVES)


def earlier(**keys):
    return wide(census=2001, **keys)


def areas(found):
    return sorted(found.keys["area_code"].unique())


@pytest.mark.parametrize(
    ("later", "keys"),
    [
        (GOA, {"state": "Goa"}),
        (GOA, {"area": "goa"}),
        (GOA, {"code": "30.0", "area": "Goa"}),
        (GOA, {"code": 7, "area": "Goa"}),
        (GOA, {"state code": 30}),
        (GOA, {"country": "India", "state": "Goa", "district": "Total"}),
        (made_up.c13([Area(21, 0, "ODISHA")], FIVES), {"state": "Orissa"}),
        (SOUTH_GOA, {"state": "Goa", "district": "South Goa"}),
        (SOUTH_GOA, {"state": "Goa", "area": "SOUTH GOA"}),
        (SOUTH_GOA, {"name": "South Goa", "level": "district", "parent": "Goa"}),
        (SOUTH_GOA, {"state code": 30, "district name": "South Goa"}),
        (SOUTH_GOA, {"area_code": "30-586", "area": "South Goa"}),
        (SOUTH_GOA, {"district code": "0586", "district name": "South Goa"}),
        (wide(code="0101", area="Block"), {"code": "101.0", "area": "Block"}),
        (wide(code="1,001", area="Block"), {"code": '="1001"'}),
        (wide(country="Freedonia", code=11, area="North"), {"code": 11, "area": "North"}),
    ],
    ids=lambda value: str(value) if isinstance(value, dict) else "",
)
def test_one_area(read, later, keys):
    for tables in ((later, earlier(**keys)), (earlier(**keys), later)):
        found = read(*tables)
        assert (areas(found), found.warnings) == (areas(read(later)), [])


@pytest.mark.parametrize(
    ("later", "keys", "warned"),
    [
        (GOA, {"code": 30, "area": "My block"}, True),
        (GOA, {"state code": 30, "state name": "My block"}, True),
        (GOA, {"code": 30}, True),
        (GOA, {"country": "Freedonia", "code": 30, "area": "Goa"}, False),
        (GOA, {"state": "Goa", "district": "Goa"}, False),
        (SOUTH_GOA, {"district": "South Goa"}, True),
        (SOUTH_GOA, {"state": "Kerala", "district": "South Goa"}, False),
        (SOUTH_GOA, {"area_code": "30-586", "area": "North Goa"}, True),
        (wide(code=1, area="Block A"), {"code": 1, "area": "Block B"}, True),
        (wide(code=1, area="Rampur"), {"code": 2, "area": "Rampur"}, True),
        (wide(state="North", area="Rampur"), {"state": "South", "area": "Rampur"}, False),
        (wide(region="North", name="Rampur"), {"region": "South", "name": "Rampur"}, False),
        (
            wide(state="North", code=1, area="Rampur"),
            {"state": "South", "code": 1, "area": "Rampur"},
            False,
        ),
        (wide(country="India", state="Punjab"), {"country": "Pakistan", "state": "Punjab"}, False),
        (
            wide(country="A", province=1, area="West"),
            {"country": "B", "province": 1, "area": "West"},
            False,
        ),
    ],
    ids=lambda value: str(value) if isinstance(value, dict) else "",
)
def test_two_areas(read, later, keys, warned):
    found = read(later, earlier(**keys))
    assert (len(areas(found)), bool(found.warnings)) == (2, warned)


@pytest.mark.parametrize(
    ("keys", "described"),
    [
        ({"code": 30, "area": "My block"}, ["30", "state", "", False, False]),
        ({"code": 30, "area": "Goa"}, ["30", "state", "30", True, False]),
        ({"state code": 1, "state name": "Kerala"}, ["01", "state", "32", False, False]),
        ({"state": "Kerala", "area": "Idukki"}, ["Kerala-Idukki", "district", "32", False, False]),
        ({"district": "Chandigarh"}, ["Chandigarh", "district", "", False, False]),
        ({"country": "Pakistan", "state": "Punjab"}, ["Punjab", "state", "", False, True]),
        (
            {"country": "Freedonia", "state": 9, "district": 175},
            ["09-175", "district", "", False, True],
        ),
        ({"country": "India", "area": "Hills"}, ["Hills", "state", "", True, False]),
    ],
    ids=str,
)
def test_what_an_area_may_borrow(read, keys, described):
    found = read(wide(**keys)).keys[["area_code", "level", "state_code", "in_india", "abroad"]]
    assert found.to_numpy().tolist() == [described]


def test_several_areas_under_one_states_code_are_its_parts(read):
    table = wide(state=30, area="Coast") + wide(each=lambda n: n // 2, state=30, area="Hills")[1:]
    found = read(table, GOA)
    assert areas(found) == ["30", "30-Coast", "30-Hills"]


def test_a_q5_goes_to_the_area_that_it_names(read):
    q5 = [["code", "area", "q5"], [30, "My block", 90], [30, "Goa", 20], [31, "Lost", 50]]
    found = read(GOA, earlier(code=30, area="My block"), q5)
    block = found.result["q5"]
    assert dict(zip(block.keys["area"], block.values[:, 2, 0], strict=True)) == {
        "Goa": 0.02,
        "My block": 0.09,
    }
    assert block.keys["area_code"].tolist() == ["30", "30 My block"]
    assert "the q5 of '31'" in found.warnings[-1]
    with pytest.raises(InputError, match=r"regions\.q5\.Rampur: is not one area"):
        read(wide(state="A", area="Rampur"), wide(state="B", area="Rampur"), q5={"Rampur": 0.05})


def test_states_that_fall_short_of_india(read):
    india = wide(each=lambda count: 2 * count, area="India")
    assert "(1) fall short of India" in read(india, wide(state="Goa")).warnings[0]
    assert not read(india, wide(state="Goa"), wide(state="Kerala")).warnings
