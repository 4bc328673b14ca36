"""What if one variable were changed, and do some groups differ."""

from __future__ import annotations

import json
from typing import Any, Unpack

import pandas as pd

from dagboot import _core
from dagboot._advice import Call
from dagboot._data import Data, read
from dagboot._keywords import EffectOptions, GroupsOptions
from dagboot._messages import Progress, log_notices, progress_callback
from dagboot._options import request_for, takes_options
from dagboot._tables import NETWORK_COLUMNS, with_effects


class _Answer:
    def __init__(self, json_text: str, summary: str, html: str) -> None:
        self._json_text = json_text
        self._summary = summary
        self._html = html

    def to_dict(self) -> dict[str, Any]:
        """All that the command prints with `--json`."""
        document: dict[str, Any] = json.loads(self._json_text)
        return document

    def __repr__(self) -> str:
        return self._summary.rstrip()

    def _repr_html_(self) -> str:
        return self._html


class EffectResult(_Answer):
    """What `effect` found, for one unit of the cause or for its second level against the first."""

    __module__ = "dagboot"

    @property
    def decided(self) -> bool:
        """Whether the data and your knowledge leave one answer."""
        return bool(self.to_dict()["decided"])

    @property
    def estimate(self) -> float | None:
        """The total effect in the units of the data; None unless it is `decided`."""
        return self._figure("estimate")

    @property
    def lower(self) -> float | None:
        """The lower end of the 95% interval, which spans all alternatives."""
        return self._figure("lower")

    @property
    def upper(self) -> float | None:
        """The upper end of that interval."""
        return self._figure("upper")

    @property
    def direct(self) -> float | None:
        """The part of the estimate that passes through no other variable."""
        return self._figure("direct")

    @property
    def alternatives(self) -> pd.DataFrame:
        """The effect for each way that the open edges at the cause may point."""
        return self._table("alternatives", "before", "after", "adjusted_for", "share")

    @property
    def levels(self) -> pd.DataFrame:
        """For a categorical cause, each level against the first."""
        return self._table("levels", "level")

    @property
    def curve(self) -> pd.DataFrame:
        """For a cause of numbers, the change from its median to other values."""
        return self._table("curve", "at")

    def _figure(self, key: str) -> float | None:
        figure: float | None = self.to_dict()[key]
        return figure

    def _table(self, key: str, *first: str) -> pd.DataFrame:
        return pd.DataFrame(self.to_dict()[key], columns=[*first, "estimate", "lower", "upper"])


class GroupsResult(_Answer):
    """What `groups` found."""

    __module__ = "dagboot"

    @property
    def p(self) -> float:
        """Against all groups having one network."""
        return float(self.to_dict()["p"])

    @property
    def distance(self) -> float:
        """The number of edges in which two groups' skeletons differ."""
        return float(self.to_dict()["distance"])

    @property
    def chance_distance(self) -> float:
        """The same after shuffling the labels."""
        return float(self.to_dict()["chance_distance"])

    @property
    def networks(self) -> pd.DataFrame:
        """Each group's network, with its verdicts and effects."""
        found = self.to_dict()["groups"]
        rows = [{"group": group["name"], **edge} for group in found for edge in group["network"]]
        return with_effects(pd.DataFrame(rows, columns=["group", *NETWORK_COLUMNS]))

    @property
    def differences(self) -> pd.DataFrame:
        """A row for each edge and group, the clearest difference first."""
        document = self.to_dict()
        rows = [
            {**edge, "group": group["name"], "effect": own}
            for edge in document["differences"]
            for group, own in zip(document["groups"], edge["effects"], strict=True)
        ]
        columns = ["from", "to", "p_adjusted", "group", "effect"]
        return with_effects(pd.DataFrame(rows, columns=columns))


@takes_options(_core.Task.effect, named_otherwise=("from", "to"))
def effect(
    data: Data,
    source: str,
    target: str,
    *,
    progress: Progress = None,
    **options: Unpack[EffectOptions],
) -> EffectResult:
    """Estimates how much `target` would change with `source`, in the units of the data.

    `target` may be "COLUMN=LEVEL", for the share of that level.
    """
    request = request_for(_core.Task.effect, {"from": source, "to": target, **options})
    dataset = read(data, request)
    with progress_callback(progress) as callback:
        notices, findings = _core.run(dataset, request, callback)
    assert findings is not None, "only a shard has none"
    log_notices([*notices, *findings.doubts()])
    json_text = findings.json()
    call = Call.of(_core.Task.effect, data, {"source": source, "target": target, **options})
    mended = call.mended_text(json.loads(json_text)["suggested_options"])
    return EffectResult(json_text, findings.text() + mended, findings.html())


@takes_options(_core.Task.groups)
def groups(
    data: Data, by: str, *, progress: Progress = None, **options: Unpack[GroupsOptions]
) -> GroupsResult:
    """Learns a network for each level of the column `by`, and tests where they differ."""
    request = request_for(_core.Task.groups, {"by": by, **options})
    dataset = read(data, request)
    with progress_callback(progress) as callback:
        notices, *forms = _core.groups(dataset, request, callback)
    log_notices(notices)
    return GroupsResult(*forms)
