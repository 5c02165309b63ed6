"""Every frame of every view is valid SVG, and says what the solver did."""

import io
import re
from functools import cache, partial
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib.style
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

import regretlab as rl
from regretlab_kit.views.pictures.animation import NARROW, WIDTH, Variant
from regretlab_kit.views.pictures.run import run_animation
from regretlab_kit.views.pictures.theme import COLOURS
from tests.oracles import best_by_budget, table
from tests.views.animations import every_view

SHAPES = {"svg", "title", "g", "rect", "text", "circle", "path", "polyline", "polygon"}


def assert_valid_frames(animation, samples=12):
    """Every frame is well-formed, the same size, inside its box, and made of our own elements."""
    for narrow in (False, True):
        sizes = set()
        for position in animation.positions[:: 1 + len(animation.positions) // samples]:
            for variant in [Variant(), *animation.variants.values()][:3]:
                frame = animation.draw(position, variant._replace(narrow=narrow))
                sizes.add(frame.showing(animation.panels).height)
                assert frame.caption
                assert "\u202e" not in frame.html()
                for panel in frame.panels:
                    assert panel.width == NARROW if narrow else panel.width <= WIDTH
                    for layer in panel.layers:
                        assert_valid_layer(layer, panel.width)
        assert len(sizes) == 1


@cache  # most layers recur from frame to frame
def assert_valid_layer(layer, width):
    for element in ElementTree.fromstring(f"<g>{layer}</g>").iter():
        assert element.tag in SHAPES
        assert not re.search(r"['ML ,]-?(nan|inf)\b", str(element.attrib))
        assert float(element.get("width", 0)) >= 0
        if element.tag == "text":
            assert 0 <= float(element.get("x", 0)) <= width
            assert float(element.get("font-size", 12)) >= 12


@pytest.mark.parametrize("samples", [3, pytest.param(12, marks=pytest.mark.slow)])
def test_every_view_with_awkward_names(samples):
    for view in every_view():
        assert_valid_frames(view.animation, samples)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "m"), [(1, 1), (2, 300), (18, 3), (50, 5), (50, 30), (51, 8), (3000, 2)]
)
def test_the_player_at_every_size(n, m):
    animation = run_animation(rl.examples.random(n, m, "lumpy"))
    assert_valid_frames(animation)


@pytest.mark.parametrize(
    "seed", [*range(4), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(4, 21))]
)
def test_views_take_odd_tables_or_refuse_them_clearly(seed):
    rows, sense = table(seed, n=4, m=2 + seed % 2, gaps=seed % 5 == 0, convex=seed % 3 == 1)
    p, views = rl.Problem(rows, sense=sense, unit=0.5), rl.views
    makers = [rl.play, rl.edit, views.dp_table, views.phases, views.convex, views.groups]
    makers += [views.walk, views.budgets, views.hulls, views.band]
    makers += [partial(make, k=p.budgets[-1]) for make in (views.by_hand, views.traceback)]
    for make in makers:
        try:
            view = make(p)
        except rl.ProblemError as error:
            assert re.search("needs|no steps", str(error))
        else:
            assert_valid_frames(view.animation)


def test_a_large_board_shows_the_projects_that_move():
    animation = run_animation(rl.examples.random(500, 3))
    for k in animation.marks[:20]:
        picture = "".join(animation.draw(k, Variant()).panels[0].layers)
        assert all(f">P{j + 1}<" in picture for j in animation.step_to(k).changes)


def test_the_rows_of_a_large_board_hold_still_through_most_steps():
    animation = run_animation(rl.examples.random(10_000, 3))
    boards = ("".join(animation.draw(k, Variant()).panels[0].layers) for k in range(15_000, 15_050))
    names = [re.findall(r">(P\d+)<", board) for board in boards]
    assert sum(before != after for before, after in pairwise(names)) <= 10


def test_a_move_flies_forward_and_in_reverse():
    animation = run_animation(rl.examples.health_teams())
    forward, back = animation.draw(5, Variant()), animation.draw(4, Variant(backward=True))
    assert forward.caption == "Take 2 from Country 1 (−45) and give 3 to Country 2 (+75): net +30."
    assert back.caption.endswith(
        "Take 3 from Country 2 (−75) and give 2 to Country 1 (+45): net −30."
    )
    assert forward.html().count("rl-fly") == 3 + 1  # the efforts that land, and the chart's point
    assert back.html().count("rl-fly") == 2 + 1


def test_a_regret_is_undo_then_the_new_effort_then_redo():
    animation = run_animation(rl.examples.health_teams())
    redo, back = animation.draw(5, Variant()), animation.draw(4, Variant(backward=True))
    undo, join = redo.beats
    assert undo.caption == "Undo. Take 2 from Country 1 (−45), and hold them."
    assert join.caption.endswith("the hand has 3 to redo. By itself, the best it could do is +20.")
    for beat, summary, taken in [
        (undo, "k = 2 · revenue 95", ["Country 1"]),
        (join, "k = 2 · revenue 95", ["Country 1"]),
        (redo, "k = 5 · revenue 170", ["Country 2", "Country 1"]),
    ]:
        assert summary in beat.html() and "best plain addition: 160" in beat.html()
        heaps = next(panel for panel in beat.panels if panel.name == "Heaps")
        assert len(re.findall("✓ C", "".join(heaps.layers))) >= len(taken)
    assert [beat.caption[:16] for beat in back.beats] == ["Back. Take 3 fro", "The new effort l"]
    assert not animation.draw(4, Variant()).beats


def test_the_undo_bar_keeps_its_length_through_a_regret():
    p = rl.examples.health_teams()
    redo, phases = run_animation(p).draw(5, Variant()), rl.views.phases(p).animation
    undo_and_do = [phases.draw(phases.start_of(5) + i, Variant()) for i in (2, 3)]
    for frames in [*redo.beats, redo], undo_and_do:
        bars = {re.search('<rect[^>]*data-bar="undo"', frame.html())[0] for frame in frames}
        assert len(bars) == 1


def test_the_hand_counts_in_the_tables_own_amounts():
    p = rl.Problem([[0, 4, 5], [0, 1, 9]], unit=20)
    undo, join = run_animation(p).draw(2, Variant()).beats
    assert "Take 20 from" in undo.caption and "the hand has 40 to redo" in join.caption


def test_narration_is_in_the_users_terms():
    p = rl.Problem({"A": [5, 3]}, sense="min", unit=20)
    assert run_animation(p).draw(1, Variant()).caption == "Give 20 to A (−2): net cost −2."


def test_dp_subtracts_a_loss():
    caption = rl.views.dp_table([[0, 7], [0, -4]], 5).frame.caption
    assert "The best gives 1 to P2: 7 − 4 = 3." in caption


@pytest.mark.parametrize("narrow", [False, True])
def test_the_smallest_cells_still_show_their_numbers(narrow):
    animation = rl.views.traceback([[0, 123_000, 246_000, 369_000, 492_000]] * 6, 5).animation
    picture = "".join(animation.draw(0, Variant(narrow)).panels[0].layers)
    assert all(f">{123 * k}k<" in picture for k in range(1, 9))
    assert ">…<" not in picture


def test_the_walk_counts_its_diagonals_from_the_floors():
    assert "i + t = k." in rl.views.walk([[0, 4, 5], [0, 1, 9]]).frame.caption
    assert "i + t = k − 2." in rl.views.walk([[None, None, 0, 4, 5], [0, 1, 9]]).frame.caption


@pytest.mark.parametrize(
    ("a", "b", "length"), [([3, 1], [1, 1, 1], 3), ([3], [1, 1, 1], 3), ([1] * 60, [60], 60)]
)
def test_only_the_shorter_bar_needs_m_amounts(a, b, length):
    animation = rl.views.pigeonhole(a, b).animation
    assert (
        f"the same length, {length}." in animation.draw(animation.positions[-1], Variant()).caption
    )


def test_a_shorter_bar_of_too_few_amounts_is_named():
    with pytest.raises(rl.ProblemError, match="at least 3 amounts in the shorter bar"):
        rl.views.pigeonhole([1, 1, 2], [3])


def test_plot_revenue():
    oats, ax = rl.examples.oats(), Figure().subplots()
    assert rl.plot_revenue(oats, ax=ax) is ax.figure
    curves = {line.get_label(): list(line.get_ydata()) for line in ax.lines}
    best = list(best_by_budget(oats.rows).values())
    assert curves["DP (optimal)"] == curves["regret greedy"] == best != curves["plain greedy"]
    assert len(rl.plot_revenue(rl.knapsack([2], [5])).axes[0].lines) == 1


@pytest.mark.parametrize("style", ["default", "dark_background", {"savefig.transparent": True}])
def test_plot_revenue_has_an_opaque_background_in_any_theme(style):
    with matplotlib.style.context(style):
        figure = rl.plot_revenue(rl.examples.health_teams())
        image = Image.open(io.BytesIO(figure._repr_mimebundle_()[0]["image/png"]))
    assert image.getextrema()[3] == (255, 255)
    text_brightness = 255 * sum(to_rgb(figure.axes[0].yaxis.label.get_color()))
    assert abs(sum(image.getpixel((0, 0))[:3]) - text_brightness) > 600


@pytest.mark.parametrize("theme", [0, 1])
def test_text_colours_have_enough_contrast(theme):
    def luminance(name):
        """The relative luminance plus 0.05, as in the WCAG contrast ratio."""
        channels = [byte / 255 for byte in bytes.fromhex(COLOURS[name][theme][1:])]
        linear = [c / 12.92 if c < 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        return 0.05 + sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    pairs = [
        (text_colour, background)
        for text_colour in ("ink", "muted", "held", "do", "undo", "greedy", "focus")
        for background in ("paper", "card")
    ]
    pairs += [("ink", name) for name in COLOURS if name.endswith("soft") or name == "dp"]
    for pair in [*pairs, ("undo", "undo-soft"), ("do", "do-soft")]:
        assert max(map(luminance, pair)) / min(map(luminance, pair)) >= 4.5, pair
