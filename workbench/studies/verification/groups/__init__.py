"""The comparisons, a file for each group."""

from workbench.studies.verification.groups import (
    beams,
    buckling,
    checks,
    farm,
    fatigue,
    files,
    hysteresis,
    jackets,
    openfast,
    piles,
    simulation,
    superelements,
    turbines,
    waves,
    wind,
)

_FILES = (
    beams,
    jackets,
    turbines,
    piles,
    hysteresis,
    waves,
    wind,
    fatigue,
    buckling,
    checks,
    superelements,
    openfast,
    farm,
    files,
    simulation,
)
ALL = (*(file.GROUP for file in _FILES), openfast.IN_TIME)
