"""The site: water, soil, and the sea states that the structure meets in its life."""

from functools import cache
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import Field

from workbench.design.checks import Extremes
from workbench.design.fields import Part, Taper, entry, number
from workbench.design.soil import SoilLayer


class MarineGrowth(Part):
    top: float = number("Top", "m", (-200, 0), "Level of the band's top.")
    bottom: float = number("Bottom", "m", (-200, 0), "Level of the band's bottom.")
    thickness: float = number("Thickness", "mm", (0, 500), "Thickness on every exposed member.", slider=(0, 200))
    density: float = number("Density", "kg/m3", (900, 2500), "Density of the growth.", default=1325.0)


# Descourtieux (2018), table 3.4, after DNV-OS-J101: each band's lowest level in m, and its thickness in mm.
_REGIONS = {
    "central_north_sea": {-40: 100, -200: 50},
    "southern_north_sea": {-10: 150, -40: 100, -200: 50},
    "norwegian_sea": {-40: 60, -200: 30},
    "california": {-200: 200},
    "gulf_of_mexico": {-200: 38},
    "west_africa": {-200: 100},
}
Region = Literal[
    "central_north_sea", "southern_north_sea", "norwegian_sea", "california", "gulf_of_mexico", "west_africa"
]


@cache
def _regional_growth(region: Region) -> tuple[MarineGrowth, ...]:
    bands = _REGIONS[region]
    return tuple(
        MarineGrowth(top=top, bottom=bottom, thickness=bands[bottom] / 1000) for top, bottom in pairwise([0, *bands])
    )


def _corrosion_rate(label: str, text: str, default: float) -> Any:
    return number(label, "mm/year", (0, 2), text, default=default)


class Corrosion(Part):
    years: float = number(
        "Age", "years", (0, 200), "How long the steel has corroded; for fatigue, half its life.", slider=(0, 40)
    )
    splash_rate: float = _corrosion_rate("In the splash zone", "Wall lost on the outside.", 0.15e-3)
    submerged_rate: float = _corrosion_rate("Under water", "From there down to the mudline.", 0.07e-3)
    sediment_rate: float = _corrosion_rate("In moving sediment", "Replaces that rate just above the mudline.", 0.3e-3)
    sediment_height: float = number("Sediment height", "m", (0, 10), "How far up the sediment scrapes.", default=0.0)


class WaveScour(Part):
    hs: float = number("Hs", "m", (0, 20), "Of the sea that digs the hole.", slider=(0, 12))
    tp: float = number("Tp", "s", (1.5, 25), "Its peak period.", slider=(3, 18))


class WaveDirection(Part):
    offset_deg: float = number("Offset", "deg", (-360, 360), "Added to each state's direction.", slider=(-180, 180))
    share: float = number("Share", "%", (0, 100), "Of each state's time.", slider=(0, 100))


class Waves(Part):
    spectrum: Literal["jonswap", "pierson_moskowitz"] = entry(
        "Spectrum",
        "JONSWAP is the sharper one, of a growing sea; Pierson-Moskowitz a fully grown one.",
        default="jonswap",
    )
    gamma: float | None = number(
        "Peak factor γ",
        "",
        (1, 7),
        "JONSWAP's peak factor. Left out, it follows from each state's Tp / √Hs by IEC 61400-3.",
        default=None,
    )
    max_frequency: float = number("Highest frequency", "Hz", (0.2, 2), "Shorter waves are left out.", default=1.0)
    directions: tuple[WaveDirection, ...] = entry(
        "Wave directions", "For fatigue, spreads every state's time over several.", default=(), max_length=72
    )
    follow_wind: bool = entry(
        "Waves turn with the wind",
        "Whether the wind's rose turns the waves too. If not, the two roses are independent of each other.",
        default=True,
    )


class Wind(Part):
    spectrum: Literal["kaimal", "von_karman"] = entry(
        "Spectrum", "How the gusts spread over frequency, by IEC 61400-1.", default="kaimal"
    )
    shear_exponent: float = number("Shear exponent", "", (0, 0.5), "Of the power-law wind profile.", default=0.14)
    min_frequency: float = number(
        "Lowest frequency",
        "Hz",
        (0.0001, 0.02),
        "Slower gusts are left out: they belong to the change between ten-minute states.",
        default=0.00166,
    )
    air_density: float = number("Air density", "kg/m3", (0.9, 1.5), "Density of the air.", default=1.225)
    directions: tuple[WaveDirection, ...] = entry(
        "Wind directions",
        "The wind rose: for fatigue, spreads every state's time over several.",
        default=(),
        max_length=72,
    )


class SeaState(Part):
    wind_speed: float = number(
        "Wind", "m/s", (0, 70), "Mean wind speed at hub height. With none, the turbine is parked.", slider=(0, 30)
    )
    turbulence: float = number(
        "Turbulence", "%", (0, 80), "Standard deviation of the wind speed over its mean.", slider=(0, 35)
    )
    hs: float = number("Hs", "m", (0, 20), "Significant wave height.", slider=(0, 8))
    tp: float = number("Tp", "s", (1.5, 25), "Peak period of the wave spectrum.", slider=(3, 16))
    wave_direction_deg: float = number(
        "Wave direction",
        "deg",
        (-360, 360),
        "Where the waves travel, from downwind toward its left.",
        default=0.0,
        slider=(-90, 90),
    )
    probability: float = number("Probability", "%", (0, 100), "Share of the lifetime in this state.", slider=(0, 30))
    parked: bool = entry("Parked", "Whether the rotor idles, as it does outside cut-in to cut-out.", default=False)
    wind_direction_deg: float = number(
        "Wind direction",
        "deg",
        (-360, 360),
        "Where it blows, from x toward y; for fatigue and simulations.",
        default=0.0,
    )


class Site(Part):
    water_depth: float = number("Water depth", "m", (1, 150), "From mean sea level to the mudline.", slider=(8, 70))
    water_density: float = number("Water density", "kg/m3", (950, 1100), "Density of the sea.", default=1025.0)
    scour_depth: float = number(
        "Scour depth",
        "m",
        (0, 30),
        "Soil lost around the piles. Stiffness and overburden then count from the scoured level.",
        default=0.0,
        slider=(0, 12),
    )
    wave_scour: WaveScour | None = entry(
        "Scour by waves", "Adds the hole that a sea digs around each pile, by Sumer and Fredsøe.", default=None
    )
    splash_zone: Taper = number(
        "Splash zone",
        "m",
        (-20, 20),
        "Levels between which the steel is wet and dry in turn.",
        default=Taper(top=3, bottom=-3),
    )
    corrosion: Corrosion | None = entry("Corrosion", "Takes wall off stiffness, mass and stress.", default=None)
    growth_region: Region | None = entry(
        "Growth by region", "DNV's typical marine growth; stated bands replace it where they lie.", default=None
    )
    marine_growth: tuple[MarineGrowth, ...] = entry(
        "Marine growth", "Bands that add mass and diameter.", default=(), max_length=50
    )
    soil: tuple[Annotated[SoilLayer, Field(discriminator="model")], ...] = entry(
        "Soil layers", "From the mudline down.", default=(), max_length=500
    )
    waves: Waves = entry("Waves", "What the waves of all states share.", default=Waves())
    wind: Wind = entry("Wind", "What the wind of all states shares.", default=Wind())
    states: tuple[SeaState, ...] = entry("Sea states", "Wind and waves over the lifetime.", default=(), max_length=5000)
    extremes: Extremes | None = entry("Extremes", "The 50-year sea and wind, for the design checks.", default=None)

    @property
    def growth_bands(self) -> tuple[MarineGrowth, ...]:
        """Where two overlap, the later one holds."""
        return (_regional_growth(self.growth_region) if self.growth_region else ()) + self.marine_growth
