"""Find an area by whatever a user calls it in a table of q5 or in the config."""

from collections import defaultdict

import pandas as pd

from india_series.geography.finding import name_key, state_code
from india_series.readers.cells.areas import code_key


class Aliases:
    def __init__(self, keys: pd.DataFrame) -> None:
        areas = keys[["area_code", "area", "level", "state_code"]].drop_duplicates().to_numpy()
        self.names: dict[str, str] = {code: name for code, name, *_ in areas}
        self._codes = {code_key(code): code for code in self.names}
        self._found: dict[str, dict[bool, set[str]]] = defaultdict(lambda: defaultdict(set))
        for code, name, level, state in areas:
            is_district = level == "district"
            forms = [name_key(name), name_key(code)]
            if is_district:
                forms += [name_key(f"{self.names.get(code[:2], '')} {name}"), f"#{state}{forms[0]}"]
            elif state:
                forms.append(f"#{state}")
            for form in forms:
                if not form.isdecimal():
                    self._found[form][is_district].add(code)

    def of(self, text: str) -> str | None:
        """The one area with this code or name. A state goes before a district."""
        state, _, district = text.partition("-")
        forms = name_key(text), f"#{state_code(text)}", f"#{state_code(state)}{name_key(district)}"
        for by_level in filter(None, map(self._found.get, forms)):
            if code_key(text) not in self._codes:
                codes = by_level[min(by_level)]
                return min(codes) if len(codes) == 1 else None
        return self._codes.get(code_key(text))

    def of_row(self, code: str, name: str, coded: bool) -> str | None:
        """A table that gives both a code and a name must be right in both."""
        if not coded or code == name:
            return self.of(code)
        for found in filter(None, (self.of(f"{code} {name}"), self.of(code))):
            known = self.names[found]
            if known == found or name_key(known) == name_key(name) or self.of(name) == found:
                return found
        return self.of(name) if state_code(name) else None
