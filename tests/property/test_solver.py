"""The solver, against utilizations whose roots are known in closed form."""

import numpy as np
import pytest

from compdeck_study.mechanics.solving import largest_passing, which

UPPER = 30.0
TICK = UPPER / 2**36
ROOTS = np.random.default_rng(6).uniform(0.01, 29.9, 500)

SHAPES = {
    "power": lambda x, root: (x / root) ** 4,
    "kink": lambda x, root: np.maximum((x / root) ** 0.5, (x / (1.001 * root)) ** 6),
    "plateau": lambda x, root: np.maximum(0.999, x / root),
    "at one": lambda x, root: np.maximum(1.0, x / root),
    "zero at first": lambda x, root: np.maximum(0, 10 * x / root - 9),
    "jump": lambda x, root: np.where(x > root, 1.5, 0.3) + x / 1000,
    "turns NaN": lambda x, root: np.where(x > root, np.nan, x / 100),
    "pole": lambda x, root: np.where(x < 1.01 * root, 0.01 * x / (1.01 * root - x), np.nan),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_answer_passes_and_is_within_a_tick_of_the_root(shape):
    found = largest_passing(lambda x: SHAPES[shape](x, ROOTS), UPPER)
    assert (SHAPES[shape](found, ROOTS) <= 1).all()
    np.testing.assert_allclose(found, ROOTS, rtol=0, atol=TICK)
    alone = [largest_passing(lambda x, root=root: SHAPES[shape](x, root), UPPER) for root in ROOTS[:10]]
    np.testing.assert_array_equal(alone, found[:10])


def test_nothing_passes_everything_passes_and_nothing_is_known():
    found = largest_passing(lambda x: np.array([2, 0.5, 0, np.nan]) + 0 * x, UPPER)
    np.testing.assert_array_equal(found, [0, UPPER - TICK, UPPER - TICK, np.nan])


def test_a_smooth_utilization_takes_few_trials():
    trials = []
    largest_passing(lambda x: trials.append(x) or 0.5 * (x / ROOTS) + 0.5 * (x / ROOTS) ** 4, UPPER)
    assert len(trials) < 37 / 2  # halving takes 37


def test_the_first_of_equal_candidates_governs_and_nan_has_none():
    candidates = {3: np.array([1, 2, 1, np.nan]), 1: np.array([1, 1, 2, 1])}
    assert which(np.maximum(*candidates.values()), candidates).tolist() == [3, 3, 1, 0]


@pytest.mark.parametrize("shape", SHAPES)
def test_following_the_growth_changes_no_answer(shape):
    found = largest_passing(lambda x: SHAPES[shape](x, ROOTS), UPPER, starts_high=True)
    np.testing.assert_allclose(found, ROOTS, rtol=0, atol=TICK)


@pytest.mark.parametrize("shape", SHAPES)
def test_leaving_solved_cases_behind_changes_no_answer(shape):
    sizes = []

    class Some:
        def __init__(self, roots):
            self.roots = roots

        def __call__(self, x):
            sizes.append(self.roots.size)
            return SHAPES[shape](x, self.roots)

        def among(self, chosen):
            return Some(self.roots[chosen])

    roots = np.concatenate([ROOTS, np.full(8_000, np.nan), ROOTS[::-1]]).reshape(-1, 2)
    every = largest_passing(lambda x: SHAPES[shape](x, roots), UPPER)
    np.testing.assert_array_equal(largest_passing(Some(roots), UPPER), every)
    assert shape in ("jump", "turns NaN") or sizes[-1] <= 2 * len(ROOTS)  # those two pass at a NaN root
