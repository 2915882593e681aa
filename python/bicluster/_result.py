import json
import os
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ._engine import ask, warn_of
from ._options import Option, plain_options
from ._transfer import Sent

PROFILE_FIELDS = ["group", "group_name", "relation", "side", "id", "name", "effect"]
TALLY_FIELDS = ["entries", "positive", "negative", "mean"]


class Result:
    """A clustering, with its bound. In a notebook it draws itself.

    Clusters are numbered from 1, largest first, and 0 is unmatched.
    """

    row_clusters: "pd.Series[int]"
    column_clusters: "pd.Series[int]"
    #: The score of the clustering, in the objective's weights.
    agreements: float
    #: No clustering has more agreements. None if there is no proof.
    upper_bound: float | None
    #: The bound leaves no room for a better clustering.
    optimal: bool
    objective: str
    #: Barber's Q and its bound, under the objective modularity.
    modularity: float | None
    modularity_bound: float | None
    #: The test against chance, if one was made. See its "verdict".
    evidence: dict[str, Any] | None
    notices: list[str]
    #: Every field of the result JSON.
    fields: dict[str, Any]

    def __init__(self, saved: str, summary: str, sent: Sent | None, transposed: bool) -> None:
        """Only `groups`, `cluster` and `score` make one."""
        self._saved = saved
        self._summary = summary
        # Where the paths in its command start, so that saving never replaces one of those files.
        self._folder = str(Path.cwd())
        self.fields = fields = json.loads(saved)
        del fields["report"]
        clustering = fields["clustering"]
        self.agreements = clustering["agreements"]
        self.upper_bound = clustering["upperBound"]
        self.optimal = clustering["optimal"]
        self.objective = clustering.get("objective", "agreements")
        self.modularity = clustering.get("modularity")
        self.modularity_bound = clustering.get("modularityBound")
        self.evidence = fields.get("evidence")
        self.notices = fields["notices"]

        ids = [fields["matrix"]["rowIds"], fields["matrix"]["columnIds"]]
        step = -1 if transposed else 1
        layout = fields["reading"]["layout"]
        rows, columns = sent.labels_for(ids[::step], layout)[::step] if sent else ids
        self.row_clusters = pd.Series(clustering["rowClusters"], rows, name="cluster")
        self.column_clusters = pd.Series(clustering["columnClusters"], columns, name="cluster")

    @cached_property
    def profiles(self) -> pd.DataFrame:
        """A line for each row or column that sets a group apart, with its figures in and out."""
        labels = {"rows": self.row_clusters.index, "columns": self.column_clusters.index}
        lines = [
            (
                *(group["cluster"], group["name"], relation, trait["side"]),
                *(labels[trait["side"]][trait["index"]], trait["name"], trait["effect"]),
                *(trait[whose][field] for whose in ("inside", "rest") for field in TALLY_FIELDS),
            )
            for group in self.fields.get("profiles", {}).get("groups", [])
            for relation in ("favours", "rejects", "hubs")
            for trait in group[relation]
        ]
        tallies = [f"{whose}_{field}" for whose in ("inside", "rest") for field in TALLY_FIELDS]
        return pd.DataFrame(lines, columns=PROFILE_FIELDS + tallies)

    def save(self, path: "str | os.PathLike[str]", **options: Option) -> None:
        """Writes a figure (.pdf, .svg, .png), a page (.html), the members (.csv) or all (.json).

        The options are those of the verb `export`, as in `save("fig.pdf", width="89mm")`.
        """
        warn_of(self._reopen("save", {**options, "out": path})["notices"], depth=1)

    def to_json(self) -> str:
        """The result file, which the editor's tab opens."""
        return self._saved

    def __repr__(self) -> str:
        return self._summary

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        bundle: dict[str, str] = self._reopen("show", {})["bundle"]
        return bundle

    def _reopen(self, task: str, options: dict[str, Option]) -> dict[str, Any]:
        with tempfile.TemporaryDirectory(prefix="bicluster-") as name:
            scratch = Path(name)
            saved = scratch / "result.json"
            saved.write_text(self._saved, encoding="utf-8")
            request = {"task": task, "saved": str(saved), "folder": self._folder}
            return ask({**request, "options": plain_options(options, scratch)}, scratch)
