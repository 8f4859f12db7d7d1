"""The words by which columns and their entries are known. All are matched after `words`."""

import re

from india_series.readers.files.text import words

SEXES = ("male", "female", "both")
RESIDENCES = ("total", "rural", "urban")


class Terms:
    """Names, each with a pattern for the ways it is written. Earlier names win."""

    def __init__(self, **patterns: str) -> None:
        self.names = tuple(patterns)
        either = "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items())
        self._pattern = re.compile(rf"(?<![^ ])(?:{either})(?![^ ])")

    def of(self, cell: object) -> str | None:
        """The name that the whole cell stands for."""
        match = self._pattern.fullmatch(words(cell))
        return match.lastgroup if match else None

    def take(self, text: str) -> tuple[str | None, str]:
        """The first name found among these words, and the words that are left."""
        if match := self._pattern.search(text):
            return match.lastgroup, " ".join(
                f"{text[: match.start()]} {text[match.end() :]}".split()
            )
        return None, text


_WHOSE = r"(mother|respondent|wom[ae]n)( ?s)?"
KEYS = Terms(
    age=rf"((present|five year|5 year|single year|single|{_WHOSE}) )?ages? ?"
    rf"(groups?|grp|range|band|class|interval|category|x)?( of {_WHOSE})?"
    r"( (in )?(completed |single )?(years?|yrs))?|(आयु|उम्र)( वर्ग| समूह)?",
    sex=r"sex|gender|लिंग",
    census=r"census|(census |reference )?year|year of census|वर्ष|जनगणना( वर्ष)?",
    residence=r"(place of |type of )?residence|(total )?(rural urban|urban rural)|t ?r ?u|sector"
    r"|(region|area|residence) type",
    status=r"marital( status)?|status|वैवाहिक स्थिति",
    parent=r"parent",
    area_code=r"(area |region )?code",
    state=r"(state|province)( ut| union territory)?( code)?|राज्य",
    state_name=r"state( ut)? name|name of (the )?state",
    district=r"(district|distt?)( code)?|जिला|ज़िला",
    district_name=r"(district|distt?) name|name of (the )?district",
    subdistrict=r"(tehsil|tahsil|sub ?dist(rict|t)?|town)( code)?",
    country=r"country( or area| name)?|देश",
    area=r"(area|region|place|location)( name)?|name( of (the )?area)?|क्षेत्र|नाम",
    level=r"level",
    table=r"table( name| code)?",
    record_type=r"record type",
    source_year=r"source year",
    unit=r"units?",
    date=r"(census |reference )?date",
    first_year=r"(first|start|from) year",
    last_year=r"(last|end|to) year",
    period=r"period",
)

_MALE, _FEMALE = r"males?|m|men|man|boys|पुरुष|पुरूष", r"females?|f|women|woman|girls|महिला(एं|एँ)?|स्त्री"
_TOTAL = r"total|all|t|कुल|योग"
SEX_IN_HEADER = Terms(male=_MALE, female=_FEMALE, both=r"both( sexes)?|व्यक्ति")
SEX = Terms(male=_MALE, female=_FEMALE, both=rf"both( sexes)?|persons?|p|व्यक्ति|{_TOTAL}")
RESIDENCE_IN_HEADER = Terms(rural=r"rural|ग्रामीण", urban=r"urban|नगरीय|शहरी")
RESIDENCE = Terms(
    total=rf"{_TOTAL}|all areas|combined", rural=r"rural|r|ग्रामीण", urban=r"urban|u|नगरीय|शहरी"
)
PARENT = Terms(male=r"fathers?|male", female=r"mothers?|female")
LEVEL = Terms(country=r"country|nation(al)?|india", state=r"state|ut|province", district="district")

_STATUSES = {
    "never_married": r"single never married|never ?married( single)?|single|unmarried|अविवाहित",
    "ever_married": r"ever married",
    "divorced_separated": r"divorced (or |and )?separated|separated (or |and )?divorced",
    "separated": r"(married but )?separated",
    "union": r"(in )?(a )?consensual(ly married| union)|living together|cohabiting",
    "married": r"(currently |now )?married( (or|and) in consensual union)?|विवाहित",
    "widowed": r"widow(ed|s|ers?)?( and not remarried)?|विधवा( विधुर)?",
    "divorced": r"divorced( and not remarried)?",
    "unspecified": r"(unspecified|unknown|not stated)( status)?",
}
STATUSES = tuple(_STATUSES)
STATUS = Terms(**_STATUSES, count=_TOTAL)

_ALIVE, _DEAD = r"(still )?(alive|living|surviving)", r"(not alive|dead|died|deceased)"
MEASURE = Terms(
    **_STATUSES,
    mother_mean_age=r"mean age (of )?mothers?( at (child)?birth)?|mothers?( s)? mean age",
    father_mean_age=r"mean age (of )?fathers?( at (child)?birth)?|fathers?( s)? mean age",
    mean_age=r"mean age( of parents?)?( at (child ?)?(birth|bearing)| of childbearing)?",
    mother_alive=rf"(with )?mothers? {_ALIVE}",
    father_alive=rf"(with )?fathers? {_ALIVE}",
    mother_dead=rf"(with )?mothers? {_DEAD}",
    father_dead=rf"(with )?fathers? {_DEAD}",
    born=r"(children )?(ever )?born|ceb",
    alive=rf"(children |parent )?{_ALIVE}( children)?|not orphaned",
    dead=rf"(children |parent )?{_DEAD}( children)?|orphaned",
    respondents=r"respondents",
    q5=r"q5|5q0|u5mr|under (five|5) mortality( rate)?",
)
RATES = Terms(
    cbr=r"cbr|(crude )?birth rate",
    death_rate_0_4=r"death rate (at )?(ages? )?0 4|0 4 death rate",
    cdr=r"cdr|(crude )?death rate",
    tfr=r"tfr|total fertility( rate)?",
    imr=r"imr|infant mortality( rate)?",
    stillbirth=r"still ?births?( rate)?",
    perinatal=r"peri ?natal( mortality)?( rate)?",
    neonatal=r"neo ?natal( mortality)?( rate)?",
    lx=r"l ?x|survivors",
)
UNIT = Terms(
    percent=r"%|per ?cent(age)?s?|pct",
    share=r"shares?|proportions?|prop|per (1 ?000|thousand)",
    thousands=r"thousands?|000 ?s?",
    lakhs=r"lakhs?",
    millions=r"millions?",
)
PERSONS_PER_UNIT = {"thousands": 1e3, "lakhs": 1e5, "millions": 1e6}
FILLER = re.compile(
    r"(?<![^ ])(totals?|tot|all|populations?|pop|persons?|people|counts?|numbers?|no|of|in|values?"
    r"|census|marital status|कुल|योग|जनसंख्या)(?![^ ])"
)
