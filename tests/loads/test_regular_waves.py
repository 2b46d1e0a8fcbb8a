import numpy as np
import pytest
from support import G

from workbench.design.errors import DesignError
from workbench.loads.regular import breaking_height, regular_wave, suitable_theory, wave_doubts

THEORIES = ["airy", "stokes", "stream", "skewed"]
PHASE = np.linspace(0, 2 * np.pi, 512, endpoint=False)
HEIGHT, THEORY = "load_case.waves.height", "load_case.waves.theory"


def slope(function, at, step=1e-5):
    return (function(at + step) - function(at - step)) / (2 * step)


@pytest.mark.parametrize("theory", THEORIES)
def test_the_surface_has_its_height_its_crest_at_phase_zero_and_no_mean(theory):
    wave = regular_wave(theory, 6, 10, 20)
    surface = wave.surface(PHASE)
    assert surface.argmax() == 0 and slope(wave.surface, 0) == pytest.approx(0, abs=1e-7)
    assert (surface[0], surface.min(), surface.mean()) == pytest.approx((wave.crest, wave.trough, 0), abs=1e-4)
    assert wave.crest - wave.trough == pytest.approx(6)


@pytest.mark.parametrize("theory", THEORIES)
def test_arguments_broadcast_and_dry_levels_take_the_surfaces_values(theory):
    wave = regular_wave(theory, 6, 10, 20)
    grid = np.array(wave.kinematics(PHASE[:, None], [-20, -5, 1e4]))
    assert grid.shape == (4, 512, 3)
    assert grid[:, 7, 1] == pytest.approx(np.array(wave.kinematics(PHASE[7], -5)))
    assert grid[:, :, 2] == pytest.approx(np.array(wave.kinematics(PHASE, wave.surface(PHASE))))
    assert grid[1, :, 0] == pytest.approx(0)


@pytest.mark.parametrize("theory", THEORIES)
def test_the_unstretched_flow_is_continuous_and_its_accelerations_are_its_rates(theory):
    wave, level = regular_wave(theory, 6, 10, 20, stretched=theory == "skewed"), -8.0

    def flow(phase, z):
        true_level = z + wave.surface(phase) * (1 + z / 20) if wave.stretched else z
        return np.array(wave.kinematics(phase, true_level))

    by_phase, by_level = slope(lambda phase: flow(phase, level), PHASE), slope(lambda z: flow(PHASE, z), level)
    assert by_level[1] == pytest.approx(2 * np.pi / wave.length * by_phase[0], abs=1e-8)
    assert flow(PHASE, level)[2:] == pytest.approx(2 * np.pi / 10 * by_phase[:2], abs=1e-8)


def test_wheeler_puts_airys_still_water_values_at_the_surface():
    wave, omega = regular_wave("airy", 6, 10, 20), 2 * np.pi / 10
    tanh = np.tanh(2 * np.pi * 20 / wave.length)
    assert omega**2 == pytest.approx(G * 2 * np.pi / wave.length * tanh)
    motion = wave.kinematics(PHASE, wave.surface(PHASE))
    assert motion.u == pytest.approx(3 * omega / tanh * np.cos(PHASE))
    assert motion.w == pytest.approx(-3 * omega * np.sin(PHASE))


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize(("period", "depth"), [(10, 20), (2, 2000)])
def test_a_low_wave_is_airys(theory, period, depth):
    wave, airy = (regular_wave(name, 1e-4, period, depth) for name in (theory, "airy"))
    assert np.array(wave.kinematics(PHASE, -1)) == pytest.approx(np.array(airy.kinematics(PHASE, -1)), abs=1e-8)


def test_stokes_has_the_second_harmonic_of_the_stream_function():
    def second(theory):
        wave = regular_wave(theory, 0.2, 10, 20)
        return np.array([wave.surface(PHASE), *wave.kinematics(PHASE, -5)]) @ np.exp(2j * PHASE)

    assert second("stokes") == pytest.approx(second("stream"), rel=1e-3)


@pytest.mark.parametrize("relative_depth", [1, 0.05, 0.01, 0.001])
@pytest.mark.parametrize("share", [0.3, 0.9])
def test_the_stream_function_meets_both_surface_conditions(relative_depth, share):
    depth = relative_depth * G * 100
    wave = regular_wave("stream", share * breaking_height(10, depth), 10, depth)
    surface, c = wave.surface(PHASE), wave.celerity
    u, w, *_ = wave.kinematics(PHASE, surface)
    assert np.ptp(((u - c) ** 2 + w**2) / (2 * G) + surface) < 0.005 * wave.height
    rise = (c - u) * 2 * np.pi / wave.length * slope(wave.surface, PHASE)
    assert w == pytest.approx(rise, abs=1e-3 * w.max())
    assert np.diff(surface[:257]).max() < 1e-4 * wave.height
    assert wave.kinematics(PHASE, wave.trough).u.mean() == pytest.approx(0, abs=1e-9)


def test_the_skewed_wave_rises_faster_than_it_falls():
    wave = regular_wave("skewed", 11, 14, 15)
    rise = 2 * np.pi / 14 * slope(wave.surface, PHASE)
    assert rise.max() > -rise.min() and PHASE[wave.surface(PHASE).argmin()] > np.pi
    assert wave.kinematics(PHASE, wave.surface(PHASE)).w == pytest.approx(rise, abs=1e-7)


@pytest.mark.parametrize(
    ("sizes", "theory"),
    [
        ((0.5, 10, 100), "airy"),
        ((2.5, 22.58, 25), "stokes"),  # this and the next are Nata's examples
        ((20, 32, 25), "skewed"),
        ((15, 13, 35), "stream"),
        ((25, 10, 200), "stream"),
    ],
)
def test_the_suitable_theory(sizes, theory):
    assert suitable_theory(*sizes) == theory
    assert theory == "skewed" or not list(wave_doubts(regular_wave(theory, *sizes)))


@pytest.mark.parametrize(
    ("wave", "expected"),
    [
        (("airy", 3, 10, 50), [(THEORY, "use 'stokes'")]),
        (("stokes", 10, 12, 20), [(THEORY, "use 'stream'"), (THEORY, "false crest")]),
        (("skewed", 3, 10, 50), [(THEORY, "use 'stokes'")]),
        (("skewed", 7, 10, 10), [(THEORY, "also check 'stream'")]),
        (("airy", 9, 10, 10), [(HEIGHT, "breaks at"), (THEORY, "no theory holds")]),
    ],
)
def test_a_wave_outside_its_range_is_doubted(wave, expected):
    for doubt, (path, words) in zip(wave_doubts(regular_wave(*wave)), expected, strict=True):
        assert doubt.path == path and words in doubt.message


def test_a_secondary_crest_deepens_stokess_trough():
    wave = regular_wave("stokes", 10, 12, 20)
    assert wave.trough == pytest.approx(wave.surface(PHASE).min(), abs=1e-3) and wave.trough < wave.surface(np.pi)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("sizes", [(0, 10, 20), (1, -1, 20), (1, 10, 0), (np.nan, 10, 20), (1, 10, np.inf)])
def test_an_impossible_size_is_refused(theory, sizes):
    with pytest.raises(DesignError, match="must be positive"):
        regular_wave(theory, *sizes)


@pytest.mark.parametrize("theory", THEORIES)
def test_a_wave_that_bares_the_seabed_is_refused(theory):
    with pytest.raises(DesignError, match=rf"{HEIGHT}: .* at {breaking_height(10, 5):.3g} m"):
        regular_wave(theory, 14, 10, 5)


def test_a_stream_function_that_does_not_converge_is_refused():
    with pytest.raises(DesignError, match=rf"{HEIGHT}: .*too near breaking.*breaks at"):
        regular_wave("stream", breaking_height(10, 20), 10, 20)


def test_an_unknown_theory_is_refused():
    with pytest.raises(DesignError, match=rf"{THEORY}: 'cnoidal' is none of airy"):
        regular_wave("cnoidal", 1, 10, 20)
