"""The state whose series an area can borrow from."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def state_codes(keys: pd.DataFrame) -> NDArray[np.object_]:
    """For each row, its state's code in the census of 2011, India's for India, or nothing."""
    coded = keys["in_india"] & keys["area_code"].str.fullmatch(r"\d\d(-\d+)?")
    return keys["area_code"].str[:2].where(coded, "").to_numpy(dtype=object)
