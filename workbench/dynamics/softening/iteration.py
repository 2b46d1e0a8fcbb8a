"""The equivalent-linear iteration of Huigen (2021): each soil spring gets the stiffness of the cycles that it sees.

With EQLa that is its secant k. With EQLb it is k (1 + 2iζ), where ζ is the damping of its Masing loop, at most 20 %.
The small-strain damping of the linear model is ζ's floor and is not added to it, so the soil counts once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np
from scipy import linalg

from workbench.arrays import Floats
from workbench.design.analysis import SoilMethod
from workbench.design.errors import DesignError, Problem, warn
from workbench.design.model import Design
from workbench.dynamics.conditions import Conditions
from workbench.dynamics.situations import Situation
from workbench.dynamics.softening.capacity import mean_thrust, past_capacity, require_capacity, static_doubts
from workbench.dynamics.softening.shaking import PEAK_SHARE, RandomShaking, Shake, Shaking
from workbench.dynamics.spectral import SpectralResponse
from workbench.soil.equilibrium import FAILURE
from workbench.soil.masing import MOST_DAMPING
from workbench.soil.springs import SoilSprings, grips, spring_motions
from workbench.soil.supports import gathered

TOLERANCE = 2e-3  # on the amplitudes, over the largest of their kind
MOST_ITERATIONS = 30
_LEAST_WANDER = 0.02
_MEMORY = 3  # iterations that Anderson's mixing looks back on


@dataclass(frozen=True, eq=False)
class Softened:
    """The last `shaking`, on springs that were set for `amplitudes`."""

    method: SoilMethod
    shaking: Shaking
    amplitudes: list[Floats]
    iterations: int
    error: float

    @property
    def conditions(self) -> Conditions:
        return self.shaking.model.conditions

    @cached_property
    def first_mode(self) -> int:
        """Of the first pair, the one that the load moves most."""
        count = len(self.conditions.basis)
        picked = np.eye(self.shaking.model.shapes.shape[1])[: min(count, 2)]
        _, weights, density = self.shaking.spectra(picked, picked[:0])
        return int(np.einsum("f,fii->i", weights, density).argmax())

    def doubts(self) -> dict[str, str]:
        """Messages, by their kind."""
        doubts = {}
        if self.error > TOLERANCE:
            change = f"its amplitudes still change by {self.error:.1%} after {self.iterations} iterations"
            doubts["convergence"] = f"the soil has not converged: {change}"
        # A resonance that wanders by more than its own width is not one resonance.
        if self.method != "linear" and self.wander > max(
            2 * self.conditions.least_damping[self.first_mode], _LEAST_WANDER
        ):
            change = f"between quiet and rough stretches the first frequency moves by {self.wander:.1%}"
            doubts["evenness"] = f"the response is too uneven for one amplitude: {change}"
        return doubts

    @cached_property
    def wander(self) -> float:
        """How far the first frequency moves between the response's extremes, as a share of it."""
        basis, mode = self.conditions.basis, self.first_mode
        springs = basis.system.supports.springs
        moved = spring_motions(basis.system.assembly, springs, basis.shapes[:, [mode]])
        energies = [(motion**2).sum(axis=(1, 2)) * item.weight for item, motion in zip(springs, moved, strict=True)]
        squares = [sum(map(np.dot, secants(springs, amplitudes), energies)) for amplitudes in self.shaking.extremes()]
        return float(np.ptp(squares) / (2 * basis.omega[mode] ** 2))


def secants(springs: Sequence[SoilSprings], amplitudes: Sequence[Floats]) -> list[Floats]:
    """A cycle rides on the weight, so a toe resists it both ways."""
    return [
        item.curve.secant(size) * grip
        for item, size, grip in zip(springs, amplitudes, grips(springs, amplitudes), strict=True)
    ]


def local_damping(item: SoilSprings, amplitude: Floats, floor: float) -> Floats:
    return np.maximum(np.minimum(item.curve.damping(amplitude), MOST_DAMPING), floor)


def soften(base: Conditions, method: SoilMethod, shake: Shake, mean_top_load: Floats) -> Softened:
    """The response on the springs that it leads to. It is refused if the piles cannot carry its peak on its mean."""
    shaking = shake(base)
    is_linear = method == "linear"
    softened = (
        Softened(method, shaking, shaking.amplitudes, 0, 0.0) if is_linear else _iterated(base, method, shake, shaking)
    )
    require_capacity(base, softened.shaking, mean_top_load)
    if _diameters_moved(base, softened.shaking.amplitudes) > PEAK_SHARE * FAILURE:
        raise past_capacity()
    return softened


def _iterated(base: Conditions, method: SoilMethod, shake: Shake, shaking: Shaking) -> Softened:
    """From the linear `shaking`, until the springs and their amplitudes agree."""
    springs = base.basis.system.supports.springs
    sizes = [len(item.weight) for item in springs]
    largest = {
        kind: max(size.max() for item, size in zip(springs, shaking.amplitudes, strict=True) if item.kind == kind)
        for kind in {item.kind for item in springs}
    }
    scale = np.repeat([max(largest[item.kind], 1e-9) for item in springs], sizes)
    guess, tried, missed = np.concatenate(shaking.amplitudes) / scale, [], []
    while True:
        amplitudes = np.split(guess * scale, np.cumsum(sizes)[:-1])
        shaking = shake(_on_springs(base, method, amplitudes))
        found = np.concatenate(shaking.amplitudes) / scale
        tried.append(found)
        missed.append(found - guess)
        error = float(np.abs(missed[-1]).max() / max(found.max(), 1e-300))
        if error <= TOLERANCE or len(tried) == MOST_ITERATIONS or _diameters_moved(base, shaking.amplitudes) > 1:
            break
        guess = _mixed(np.array(tried[-_MEMORY:]), np.array(missed[-_MEMORY:]))
    return Softened(method, shaking, amplitudes, len(tried), error)


@lru_cache(maxsize=4)
def softened_in(base: Conditions, method: SoilMethod, state: int | None) -> Softened:
    sea = base.state(state)
    shake = partial(RandomShaking.of, state=sea, direction_deg=sea.wave_direction_deg)
    return soften(base, method, shake, mean_thrust(base, sea))


def conditions_in(design: Design, state: int | None, highest_frequency: float | None = None) -> Conditions:
    """With the soil that the design's method gives in this sea state."""
    base = Conditions.of(design, highest_frequency)
    warn(base.doubts())
    if state is None or design.analysis.soil == "linear" or not base.basis.system.supports.springs:
        return base
    softened = softened_in(base, design.analysis.soil, state)
    warn(static_doubts(base))
    warn(Problem(f"site.states.{state}", doubt) for doubt in softened.doubts().values())
    return softened.conditions


def softened_responses(base: Conditions, situations: Sequence[Situation]) -> Iterator[SpectralResponse]:
    """The response in each situation, in order, and each on its own springs."""
    design = base.design
    warn(static_doubts(base))
    doubts: dict[str, dict[int, str]] = {}
    for index, _, state, _ in situations:
        shake = partial(RandomShaking.of, state=state, direction_deg=state.wave_direction_deg)
        try:
            softened = soften(base, design.analysis.soil, shake, mean_thrust(base, state))
        except DesignError as error:
            raise DesignError(
                error.problems[0].path, f"in sea state {index + 1}, {error.problems[0].message}"
            ) from None
        for kind, doubt in softened.doubts().items():
            doubts.setdefault(kind, {})[index] = doubt
        shaking = softened.shaking
        assert isinstance(shaking, RandomShaking)
        yield SpectralResponse(shaking.model.section_forces, shaking.response.force_moments()[None])
    for concerned in doubts.values():
        others = f" (and in {len(concerned) - 1} more)" if len(concerned) > 1 else ""
        warn([Problem(f"site.states.{min(concerned)}", concerned[min(concerned)] + others)])


def _on_springs(base: Conditions, method: SoilMethod, amplitudes: Sequence[Floats]) -> Conditions:
    mesh, springs = base.basis.system.mesh, base.basis.system.supports.springs
    stiffness = secants(springs, amplitudes)
    hysteresis = None
    if method == "eqlb":
        ratios = (local_damping(*pair, base.soil_material_damping) for pair in zip(springs, amplitudes, strict=True))
        losses = (item.matrices(2 * ratio * k) for item, ratio, k in zip(springs, ratios, stiffness, strict=True))
        hysteresis = gathered(mesh, springs, losses)
    try:
        return base.on_soil(gathered(mesh, springs, map(SoilSprings.matrices, springs, stiffness)), hysteresis)
    except linalg.LinAlgError:
        raise past_capacity() from None


def _mixed(found: Floats, missed: Floats) -> Floats:
    """Anderson (1965): the blend of the last results whose misses cancel best, kept near the last one."""
    weights = np.linalg.lstsq(np.diff(missed, axis=0).T, missed[-1], rcond=1e-8)[0]
    return np.clip(found[-1] - weights @ np.diff(found, axis=0), found[-1] / 2, 2 * found[-1])


def _diameters_moved(base: Conditions, amplitudes: Sequence[Floats]) -> float:
    diameter, springs = base.basis.system.mesh.diameter[:, 0], base.basis.system.supports.springs
    along = ((item, size) for item, size in zip(springs, amplitudes, strict=True) if item.kind in ("lateral", "shaft"))
    return max(float((size / diameter[item.element]).max()) for item, size in along)
