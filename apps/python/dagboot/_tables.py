"""The JSON's lists of edges as tables."""

import pandas as pd

EFFECT_COLUMNS = ["sign", "size", "lower", "upper", "words", "shape", "depends_on"]
NETWORK_COLUMNS = [
    *("from", "to", "directed", "strength", "chance", "verdict", "doubts"),
    *("effect", "cause", "rival"),
]


def with_effects(table: pd.DataFrame) -> pd.DataFrame:
    """The table with the parts of its column `effect` in that column's place."""
    place = list(table.columns).index("effect")
    effects = pd.DataFrame([effect or {} for effect in table["effect"]], columns=EFFECT_COLUMNS)
    return pd.concat([table.iloc[:, :place], effects, table.iloc[:, place + 1 :]], axis=1)
