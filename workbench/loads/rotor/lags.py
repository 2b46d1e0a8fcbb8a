"""How the wake and the lift follow a change, each as two first-order lags with a time and a share."""

import numpy as np

from workbench.arrays import Complexes, Floats

# Øye's (1 + 0.6 τ s) / ((1 + τ s) (1 + τ₂ s)), with τ₂ = (0.39 − 0.26 (r/R)²) τ at r/R = 0.75. Times are over τ.
WAKE_TIMES = np.array([1, 0.39 - 0.26 * 0.75**2])
WAKE_SHARES = np.array([0.4, 0.6 - WAKE_TIMES[1]]) / (1 - WAKE_TIMES[1])

# Jones's form of Wagner's function; the other half of the lift comes at once. Times are in half chords.
LIFT_TIMES, LIFT_SHARES = 1 / np.array([0.0455, 0.3]), np.array([0.165, 0.335])
PROMPT_LIFT = 1 - LIFT_SHARES.sum()


def wake_followed(cycles: Floats) -> Complexes:
    """The share of a harmonic change that the wake follows, for its frequency times τ."""
    return _lagged(cycles, WAKE_TIMES, WAKE_SHARES)


def lift_followed(cycles: Floats) -> Complexes:
    """Theodorsen's function, for the frequency times the time in which the air passes half a chord."""
    return PROMPT_LIFT + _lagged(cycles, LIFT_TIMES, LIFT_SHARES)


def _lagged(cycles: Floats, times: Floats, shares: Floats) -> Complexes:
    first, second = (
        share * np.reciprocal(1 + 2j * np.pi * time * cycles) for time, share in zip(times, shares, strict=True)
    )
    return first + second
