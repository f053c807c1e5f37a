"""An account of a value, laid out for a terminal."""

import math
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from ecgsift.reproduction.explain.facts import (
    Account,
    Fact,
    changes_text,
    facts_of,
    number_text,
)

WIDTH = 100
SAME_WITHIN = 1e-6  # relative; processors round differently
MOST_DRAWS_LISTED = 20


def _laid_out(facts: list[Fact]) -> list[str]:
    indent = max(len(fact.label) for fact in facts) + 2
    return [
        f"{fact.label:<{indent}}{fact.text}"
        if fact.label == "Command"  # stays on one line, to be copied
        else textwrap.fill(
            fact.text,
            WIDTH,
            initial_indent=fact.label.ljust(indent),
            subsequent_indent=" " * indent,
            break_long_words=False,
            break_on_hyphens=False,
        )
        for fact in facts
    ]


def _given(outcome: Mapping[str, Any]) -> str:
    given = outcome["side_information"]
    return f" ({'; '.join(given)})" if given else ""


def _recomputed(account: Account) -> Fact:
    outcome, stored = account["what_if"][0], account["reproduced"]
    ours = outcome["value"]
    same = ours == stored or (
        None not in (ours, stored)
        and math.isclose(ours, stored, rel_tol=SAME_WITHIN, abs_tol=1e-12)
    )
    remark = (
        "the same as reproduced above"
        if same
        else f"NOT the {number_text(stored)} above, which other code or another machine computed"
    )
    return Fact("Recomputed", f"{number_text(ours)}{_given(outcome)}, {remark}")


def _draws(account: Account, outcome: Mapping[str, Any]) -> Fact:
    draws, printed = outcome["draws"], account["published"]
    values, settings = draws["values"], changes_text(draws["settings"] | outcome["changes"])
    text = f"{len(values)} of {draws['what']}" + f", with {settings}" * bool(settings)
    if not values:
        return Fact("Draws", f"{text}: none gave a value.")
    low, high = draws["central_95"] or (min(values), max(values))
    span = "central 95%" if draws["central_95"] else "range"
    text += f": median {draws['median']:.4g}, {span} {low:.4g} to {high:.4g}{_given(outcome)}."
    if len(values) > 1 and min(values) == max(values):
        text += " The seed has no effect on this value."
    if printed is not None:
        side = "inside" if low <= printed <= high else "outside"
        text += f" The published {account['published_as_printed']} lies {side} that."
    if len(values) <= MOST_DRAWS_LISTED:
        text += f" Each: {', '.join(f'{value:.4g}' for value in values)}."
    return Fact("Draws", text)


def _trials(account: Account) -> Iterator[str]:
    printed = account["published_as_printed"] or "none"
    table = [("What if", "Ours", "Published", "Verdict")] + [
        (
            changes_text(outcome["changes"]) or "nothing changes",
            number_text(outcome["value"]),
            printed,
            (outcome["verdict"] + _given(outcome)).strip(),
        )
        for outcome in account["what_if"]
    ]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for changes, ours, published, verdict in table:
        yield f"{changes:<{widths[0]}}  {ours:>{widths[1]}}  {published:>{widths[2]}}  {verdict}".rstrip()


def as_text(account: Account, name: str) -> str:
    """`name` is the paper's."""
    heading = (
        f"{name}, {account['artefact'].replace('_', ' ')}: {account['row']}, {account['column']}"
    )
    blocks = [[heading], _laid_out(facts_of(account))]
    if outcomes := account.get("what_if"):
        blocks.append(_laid_out([_recomputed(account)]))
        if len(outcomes) > 1:
            blocks.append(list(_trials(account)))
        closing = [_draws(account, outcome) for outcome in outcomes if "draws" in outcome]
        closing += [Fact("Notice", notice) for notice in account["notices"]]
        closing += [Fact("Plot", account["plot"])] if "plot" in account else []
        blocks += [_laid_out(closing)] if closing else []
    return "\n\n".join("\n".join(block) for block in blocks)
