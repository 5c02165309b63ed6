"""A known table, dressed at random, gives the same optimum, a warning or a refusal.

`pytest tests/tables/test_dressed.py -rP` prints how often each happens.
"""

import csv
import io
import random
import re
from collections import Counter

import pytest

import regretlab as rl
from tests.oracles import best_by_budget
from tests.tables.advice import outcome, quick_and_slow

# The words for project, level, value, total and source. The reader knows only some.
LANGUAGES = [
    ("Project", "Teams", "Revenue", "Total", "Source"),
    ("Projekt", "Einsatz", "Ertrag", "Summe", "Quelle"),
    ("Tienda", "Importe", "Ventas", "Conjunto", "Fuente"),
    ("Объект", "Бригады", "Выручка", "Итого", "Источник"),
    ("Hanke", "Tiimit", "Tuotto", "Kaikki", "Lähde"),
    ("Mradi", "Timu", "Mapato", "Jumla", "Chanzo"),
    ("店舗", "班数", "売上", "全体", "資料"),
]
NAMES = [
    ["Ads", "Lab", "Shop", "Web", "Radio", "Print"],
    ["North End", "Old Town", "Harbour", "Airport", "Mill Lane", "Park"],
    [f"Osa {j}" for j in range(1, 7)],
    list("ABCDEF"),
    ["Север", "Юг", "Восток", "Запад", "Центр", "Порт"],
]
DRESSES = ["title", "year", "total", "footnote", "dated note", "row numbers", "comments", "second"]


def dressed(rng, dresses):
    """The text of a table, and its rows."""
    project, level, value, total, source = rng.choice(LANGUAGES)
    n, m, unit = rng.randint(2, 6), rng.randint(2, 5), rng.choice([1, 1, 1, 10, 25])
    scale, names = rng.choice([1, 1, 4, 0.01]), rng.choice(NAMES)[:n]
    rows = [[0, *sorted(rng.randint(1, 40) / scale for _ in range(m))] for _ in names]
    shown = dict(zip(names, rows, strict=True))
    if "total" in dresses:
        sums = {total: [*map(sum, zip(*rows, strict=True))]}
        shown = rng.choice([shown | sums, sums | shown])
    xs, layout = range(rng.randint(0, 1), m + 1), rng.choice(["rows", "columns", "long"])
    lines = [[project, *(x * unit for x in xs)]]
    lines += [[name, *(row[x] for x in xs)] for name, row in shown.items()]
    if layout == "columns":
        lines = [[*line] for line in zip([level, *lines[0][1:]], *lines[1:], strict=True)]
    elif layout == "long":
        lines = [[name, x * unit, row[x]] for name, row in shown.items() for x in xs]
        lines = [[project, level, value], *rng.choice([lines, rng.sample(lines, len(lines))])]
    if "row numbers" in dresses:
        start, head = rng.randint(0, 1), rng.choice(["", "#", "No.", "Rivi"])
        lines = [[i + start - 1 if i else head, *line] for i, line in enumerate(lines)]
    if "comments" in dresses:
        words = ["", "ok", "ask, then decide"]
        lines = [[*line, rng.choice(words) if i else "Huom"] for i, line in enumerate(lines)]
    if "second" in dresses:
        lines += [[], ["Vanha", *lines[0][1:]], *lines[1:3]]
    gap = [[]] * rng.randint(0, 1)
    lines = [[f"{value} 2026"], *gap] * ("title" in dresses) + lines
    lines = [["Vuosi", 2026], *gap] * ("year" in dresses) + lines
    lines += [*gap, [f"{source}: office"]] * ("footnote" in dresses)
    lines += [*gap, [rng.choice([f"{source}: office", source]), 2025]] * ("dated note" in dresses)

    delimiter = rng.choice(",;\t")

    def written(cell):
        text = cell if isinstance(cell, str) else f"{cell:g}"
        return text.replace(".", ",") if delimiter == ";" and text != cell else text

    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(map(written, x) for x in lines)
    return text.getvalue(), rows


def verdict(text, rows):
    p, said = outcome(text)
    if p is None:
        return "refused"
    curve = dict(enumerate(rl.solve(p, "dp").revenue.tolist()))
    same = curve == best_by_budget(rows)
    return ("same", "same, with a warning")[bool(said)] if same else "warned" if said else "MISREAD"


@pytest.mark.slow
def test_no_dress_changes_the_optimum_in_silence():
    rng, verdicts = random.Random(12), Counter()
    for _ in range(600):
        text, rows = dressed(rng, rng.sample(DRESSES, rng.randint(1, 3)))
        verdicts[found := verdict(text, rows)] += 1
        assert found != "MISREAD", text
    print(*(f"{name}: {times}" for name, times in verdicts.most_common()), sep="\n")
    assert verdicts["same"] > 200  # refusing everything would pass too


@quick_and_slow(25, 150)
def test_a_clean_table_gets_no_warning(tries):
    rng = random.Random(13)
    for _ in range(tries):
        text, rows = dressed(rng, rng.sample(["title", "footnote"], rng.randint(0, 1)))
        if verdict(text, rows) != "same":  # an edge of unknown words leaves room for doubt
            assert re.search("Hanke|Tiimit|Mradi|Timu|班数", text), text
            assert verdict(text, rows) != "MISREAD", text
