"""The state whose series an area can borrow from."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray


def state_codes(keys: pd.DataFrame) -> NDArray[np.object_]:
    """For each row, its state's code in the census of 2011, India's for India, or nothing."""
    return keys["state_code"].to_numpy(dtype=object)
