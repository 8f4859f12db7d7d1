"""The words by which columns and their entries are known. All are matched after `words`."""

import re

from india_series.readers.files.text import words

SEXES = ("male", "female", "both")
OTHER_SEXES = ("other", "unstated")  # these count among persons, and have no estimates of their own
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
_STATE = r"(states?|province)( (and |or )?(u ?t ?s?|union territor(y|ies)))?"
KEYS = Terms(
    age_start=r"age ?(grp |group )?(start|from|lower|low|min)|(start|from|lower|first) age",
    age=rf"((present|exact|five year|5 year|single year|single|{_WHOSE}) )?ages? ?"
    rf"(groups?|grp|range|band|class|interval|category|label)?( of {_WHOSE})?"
    r"( x( (to )?x ?\+ ?n)?)?"
    r"( (in )?(completed |single )?(years?|yrs))?|(आयु|उम्र)( वर्ग| समूह)?",
    sex=r"sex( name| label)?|gender|लिंग",
    census=r"census|(census |reference |calendar |survey |financial |fiscal )?(year|yr)"
    r"|year of census|fy|time( period| label)?|वर्ष|जनगणना( वर्ष)?",
    residence=r"(place of |type of )?residence|(total )?(rural urban|urban rural)|t ?r ?u|sector"
    r"|(region|area|residence) type",
    status=r"marital( status)?|status|वैवाहिक स्थिति",
    parent=r"parent",
    within=r"parent (area|name|region|state)",
    area_code=r"(area |region )?code",
    state=rf"(india )?(and )?(bigger |major )?{_STATE}( code)?( india)?|राज्य",
    state_name=rf"{_STATE} name|name of (the )?{_STATE}",
    district=r"(district|distt?)( code)?|जिला|ज़िला",
    district_name=r"(district|distt?) name|name of (the )?district",
    subdistrict=r"(tehsil|tahsil|sub ?dist(rict|t)?|town( village)?|village|ward|eb)( code)?",
    country=r"(region subregion )?country( (or )?area)?( name)?|nation|geo|ref area|देश",
    area=r"(area|region|place|location)( name)?|name( of (the )?area)?|loc name"
    r"|क्षेत्र|नाम",
    level=r"(area |admin(istrative)? )?level",
    table=r"table( name| code)?",
    record_type=r"record type|statistical concept( name)?",
    reliability=r"(data )?reliability( name)?",
    source_year=r"(data )?source year",
    variant=r"variant",
    unit=r"units?( of measure| measure| mult(iplier)?)?",
    date=r"(census |reference )?date",
    first_year=r"(first|start|from) year|start",
    last_year=r"(last|end|to) year|end",
    period=r"period",
    measure=r"(indicator|measure|variable|series)( name)?",
)

_MALE, _FEMALE = r"males?|m|men|man|boys|पुरुष|पुरूष", r"females?|f|women|woman|girls|महिला(एं|एँ)?|स्त्री"
_TOTAL = r"total|all|t|कुल|योग"
_OTHER = (
    r"others?( (sex|gender)e?s?)?|third( (sex|gender))?|trans ?genders?|tg|non ?binary|diverse|अन्य"
)
_UNSTATED = r"unknown|unk|not (stated|known|reported|specified)|unstated|unspecified"
SEX_IN_HEADER = Terms(
    male=_MALE,
    female=_FEMALE,
    both=r"both( sexes)?( combined)?|p|व्यक्ति",
    other=_OTHER,
    unstated=rf"(sex|gender) ({_UNSTATED})|({_UNSTATED}) (sex|gender)",
)
ANY_SEX = Terms(
    male=_MALE,
    female=_FEMALE,
    both=rf"both( sexes)?( combined)?|(all |total )?persons?|p|व्यक्ति|{_TOTAL}",
    other=rf"{_OTHER}|o",
    unstated=rf"(sex |gender )?({_UNSTATED})",
)
RESIDENCE_IN_HEADER = Terms(rural=r"rural|r$|ग्रामीण", urban=r"urban|u$|नगरीय|शहरी")
RESIDENCE = Terms(
    total=rf"{_TOTAL}|all areas|combined|overall|rural ?(\+|and) ?urban",
    rural=r"rural|r|ग्रामीण",
    urban=r"urban|u|नगरीय|शहरी",
)
PARENT = Terms(male=r"fathers?|male", female=r"mothers?|female")
LEVEL = Terms(
    country=r"country|nation(al)?|india",
    state=r"state( ut)?|ut|union territory|province|region",
    district=r"district|county",
)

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
    q5=r"q ?5|5q0|u5mr|under (five|5) mortality( rate)?|mortality rate under (five|5)",
    e5=r"e ?5|(life expectancy|expectation of life) at (age )?(5|five)",
    e0=r"e ?0|(life expectancy|expectation of life)( at birth)?",
)
RATES = Terms(
    tfr=r"tfr|total fertility( rate)?|fertility rate total|(births|children)(?= per wom[ae]n)",
    cbr=r"cbr|(crude )?birth ?rates?( crude)?|(live )?births(?= per )",
    death_rate_0_4=r"((age specific |child )?death rate|asdr) (at |for )?(age[sd]? |age group )?"
    r"0 (to )?4( years)?|0 4 death rate|under (five|5) death rate",
    cdr=r"cdr|(crude )?death ?rates?( crude)?|deaths(?= per )",
    imr=r"imr|infant (mortality|death)( rates?)?|mortality rate infant|infant deaths(?= per )",
    stillbirth=r"sbr|still ?births?( rates?)?",
    perinatal=r"pmr|peri ?natal( mortality| deaths?)?( rates?)?",
    neonatal=r"nn?mr|neo ?natal( mortality| deaths?)?( rates?)?|mortality rate neonatal",
    lx=r"l ?x|(number (of )?)?survivors( (at|to) (exact )?age x)?",
)
# What follows a rate's name and its base, as in "per 1,000 live births".
RATE_FILLER = re.compile(
    r"(?<![^ ])((live (and still )?|total )?births|(infant )?deaths|children|per wom[ae]n"
    r"|(?<=^)women|mid year|rates?|srs|india|annual|estimated?|years$)(?![^ ])"
)
# Headings that mean a count only where the table has no better one.
BARE_COUNT = re.compile(r"n|freq(uency)?|(obs|data) ?value|estimate|weighted n|wt|size")
FILLER = re.compile(
    r"(?<![^ ])(totals?|tot|all|populations?|pop|persons?|people|counts?|numbers?|no|of|in|values?"
    r"|census|marital status|sex|combined|overall|areas|t$|कुल|योग|जनसंख्या)(?![^ ])"
)
NOT_COUNTS = {*RATES.names, "rate", "q5", "e5", "e0", *(n for n in MEASURE.names if "mean" in n)}
# Words of a title that make its figures those of some of the people, or not observed at all.
QUALIFIER = re.compile(
    r"\b(scheduled \w+|s[ct] (population|only)|tribal|slums?|hindus?|muslims?|christians?|sikhs?"
    r"|(il)?literates?|disabled|migrants?|workers?|project(ed|ions?)|targets?|registered)\b"
)
_OTHER_RATE = re.compile(r"\b(specific|post|early|maternal|change|declin\w+)\b|\b(age|at) [0-9]")


def take_measure(text: str) -> tuple[str | None, str]:
    """A heading may give both a name and its abbreviation, as in `Infant mortality rate (IMR)`."""
    for terms in (MEASURE, RATES):
        measure, rest = terms.take(text)
        if measure:
            while (again := terms.take(rest))[0] == measure:
                rest = again[1]
            return measure, rest
    return None, text


def measure_in(lines: list[str]) -> str | None:
    """The one rate that a title names, unless it also names a population or a kindred rate."""
    measure, rest = take_measure(" ".join(map(words, lines)))
    counts = re.search(r"\bpopulation\b", re.sub(r"\bper .*", "", rest))
    alone = not (take_measure(rest)[0] or counts or _OTHER_RATE.search(rest))
    return measure if alone and measure in NOT_COUNTS else None
