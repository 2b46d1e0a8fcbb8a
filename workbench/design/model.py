"""The design: everything that the user states, validated and frozen."""

import os
from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError, field_validator
from pydantic.fields import FieldInfo

from workbench.design import paths, units, yaml_text
from workbench.design.analysis import Analysis, Material
from workbench.design.consistency import impossibilities
from workbench.design.errors import DesignError, Problem, refuse, warn
from workbench.design.fields import Part, Quantity, entry, is_list, part_for, parts_of, quantity_of, tag_of
from workbench.design.foundation import Foundation, Piles
from workbench.design.idle_keys import idle_keys
from workbench.design.load_case import LoadCase
from workbench.design.presets import PRESETS, with_preset, without_preset
from workbench.design.saving import save_files
from workbench.design.site import Site
from workbench.design.substructure import Lattice, Substructure
from workbench.design.turbine import Turbine

FORMAT = 1


class Design(Part):
    """A support structure with its turbine and site. Get one from `load`, `example` or `Design.from_dict`."""

    format: Literal[1] = entry("Format", "Version of the file format.")
    name: str = entry("Name", "Shown above the results.", default="Untitled design", max_length=200)
    description: str = entry("Description", "Notes and sources.", default="", max_length=10_000)
    site: Site = entry("Site", "Water, soil and sea states.")
    material: Material = entry("Material", "The steel of tower, substructure and piles.", default=Material())
    turbine: Turbine | None = entry("Turbine", "Without one the substructure stands alone.", default=None)
    substructure: Substructure = entry("Substructure", "A monopile, a jacket or any frame.", discriminator="type")
    foundation: Foundation = entry("Foundation", "What holds it at the mudline.", discriminator="type")
    load_case: LoadCase | None = entry("Load case", "What a simulation applies.", default=None)
    analysis: Analysis = entry("Analysis", "Choices of method.", default=Analysis())

    @field_validator("turbine", mode="before")
    @classmethod
    def _apply_preset(cls, turbine: Any) -> Any:
        return with_preset(turbine)

    def model_post_init(self, context: Any, /) -> None:
        refuse(impossibilities(self))

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Design":
        """A design from the keys of a design file."""
        design = validate(data)
        warn(idle_keys(design))
        return design

    def to_dict(self) -> dict[str, Any]:
        """The stated keys, and those of the preset, as plain data in SI."""
        return self.model_dump(mode="json", exclude_unset=True)

    def updated(self, changes: Mapping[str, Any]) -> "Design":
        """A copy with other values at the given paths, as in `{"substructure.sections.0.wall": "90 mm"}`.

        The value replaces all that was at its path, so a mapping replaces a whole group.
        """
        design = validate(changed(self.to_dict(), changes))
        known = set(idle_keys(self))
        warn(problem for problem in idle_keys(design) if problem not in known)
        return design

    def to_yaml(self) -> str:
        """The text of the design file."""
        data = self.to_dict()
        if self.turbine:
            data["turbine"] = without_preset(data["turbine"])
        return yaml_text.dump(_in_display_units(Design, data))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the design file. An existing file is replaced only by a complete one."""
        save_files({Path(path): self.to_yaml()})

    @property
    def toe_level(self) -> float:
        """Level of the structure's lowest point."""
        if isinstance(self.foundation, Piles):
            return -self.site.water_depth - self.foundation.embedment
        if isinstance(self.substructure, Lattice):
            return min(joint.z for joint in self.substructure.joints)
        return -self.site.water_depth

    @property
    def base_level(self) -> float:
        """Where the loads on the foundation are summed: the mudline, or a frame's highest support above it."""
        if not isinstance(frame := self.substructure, Lattice) or isinstance(self.foundation, Piles):
            return -self.site.water_depth
        return max(-self.site.water_depth, *(joint.z for joint in frame.joints if joint.name in frame.supports))

    @property
    def top_level(self) -> float:
        """Level of the tower top, or of the interface where there is no turbine."""
        return self.substructure.interface_level + (self.turbine.tower.height if self.turbine else 0)

    @property
    def hub_height(self) -> float:
        """Above mean sea level; without a rotor, the top's level."""
        return self.top_level + (self.turbine.rotor.hub_rise if self.turbine and self.turbine.rotor else 0)


def validate(data: Any) -> Design:
    """A design from plain data, without warnings; or a `DesignError` that names each field at fault."""
    if not isinstance(data, Mapping):
        raise DesignError("", f"this is not a design file: it should hold keys, starting with 'format: {FORMAT}'")
    if "format" not in data:
        raise DesignError("format", f"missing; a design file starts with 'format: {FORMAT}'")
    if (stated := str(data["format"])[:20]) != str(FORMAT):
        advice = "; the file is from a newer release, so update the workbench"
        is_newer = stated.replace(".", "", 1).isdecimal() and float(stated) > FORMAT
        raise DesignError("format", f"this release reads format {FORMAT}, not {stated}{advice * is_newer}")
    if (preset := paths.lookup(data, "turbine.preset")) not in (None, *PRESETS):
        raise DesignError("turbine.preset", f"unknown preset {preset!r}; choose from {', '.join(PRESETS)}")
    try:
        return Design.model_validate({**data, "format": FORMAT})
    except ValidationError as error:
        problems = list(_problems(error))
    raise DesignError(*problems[0], more=problems[1:])


@lru_cache(maxsize=4)
def without_states(design: Design) -> Design:
    """The key for caches of what no sea state bears on."""
    return design.model_copy(update={"site": design.site.model_copy(update={"states": ()})})


def changed(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A design's data with other values at the given paths, not yet validated."""
    result = _with_preset(data)
    for path, value in changes.items():
        value = _plain(value)
        keys = paths.split(path)
        if keys == ["turbine", "preset"] and value is not None and isinstance(result.get("turbine"), Mapping):
            result["turbine"] = without_preset(result["turbine"])
        elif len(keys) > 1 and (default := _default_behind(result, keys[:-1])) is not None:
            result = paths.replaced(result, *default)
        result = _with_preset(paths.replaced(result, path, value))
    return result


def _plain(value: Any) -> Any:
    """Parts of another design, and NumPy's arrays and numbers, as the data that a file would hold."""
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json", exclude_unset=True)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _with_preset(data: Mapping[str, Any]) -> dict[str, Any]:
    return {key: with_preset(value) if key == "turbine" else value for key, value in data.items()}


def _default_behind(data: Mapping[str, Any], keys: list[str]) -> tuple[str, Any] | None:
    """The first unstated default along `keys`, so that changing one of its values keeps the others."""
    part: type[Part] = Design
    for depth, key in enumerate(keys):
        path, field = ".".join(keys[: depth + 1]), part.model_fields.get(key)
        if field is None or is_list(field):
            return None
        value = paths.lookup(data, path)
        if value is None and isinstance(field.default, BaseModel):
            return path, field.default.model_dump(mode="json", exclude_unset=True)
        if value is None and isinstance(field.default, tuple):
            return path, list(field.default)
        if not isinstance(value, Mapping) or not (found := part_for(field, value)):
            return None
        part = found
    return None


def _problems(error: ValidationError) -> Iterator[Problem]:
    tags = set(_tags(Design))
    errors = error.errors()
    for item in errors:
        context = item.get("ctx", {})
        if isinstance(context.get("error"), DesignError):
            yield from context["error"].problems
            continue
        if item["type"] == "too_short" and item["input"]:
            continue  # the list is short only because its items were refused
        keys = [str(key) for key in item["loc"] if key not in tags]
        if extra_key := context.get("key") or context.get("discriminator"):
            keys.append(extra_key.strip("'"))
        yield Problem(".".join(keys), _plain_message(item))


def _plain_message(item: Mapping[str, Any]) -> str:
    context = item.get("ctx", {})
    match item["type"]:
        case "missing" | "union_tag_not_found":
            return "missing"
        case "union_tag_invalid":
            return f"unknown choice {context['tag']!r}; choose from {context['expected_tags']}"
        case "literal_error":
            return f"unknown choice {item['input']!r}; choose from {context['expected']}"
        case "tuple_type":
            return "expected a list"
        case "model_type" | "model_attributes_type":
            return "expected keys with values"
        case "too_short":
            return "needs at least one item"
        case "too_long":
            return f"has more than {context['max_length']} items"
        case "int_from_float":
            return "expected a whole number"
        case "bool_parsing" | "bool_type":
            return "expected true or false"
    return str(context.get("error") or item["msg"])


def _tags(part: type[Part]) -> Iterator[str]:
    """The values of `type` and `model` keys, which pydantic puts into an error's path."""
    for field in part.model_fields.values():
        options = parts_of(field)
        for option in options:
            if len(options) > 1:
                yield tag_of(option)[1]
            yield from _tags(option)


def _in_display_units(part: type[Part], data: Mapping[str, Any]) -> dict[str, Any]:
    def convert(field: FieldInfo, value: Any) -> Any:
        if isinstance(value, list):
            return [convert(field, item) for item in value]
        if (quantity := quantity_of(field)) and value is not None:
            if isinstance(value, dict):
                return {end: convert(field, item) for end, item in value.items()}
            return _readable(value, quantity)
        inner = part_for(field, value) if isinstance(value, dict) else None
        return _in_display_units(inner, value) if inner else value

    return {key: convert(part.model_fields[key], value) for key, value in data.items()}


def _readable(value: float, quantity: Quantity) -> float | str:
    """The value with its display unit, where that reads back to the very same number."""
    text = units.with_unit(value, quantity.unit)
    needs_unit = quantity.unit not in ("%", units.si_unit(quantity.unit))
    return text if needs_unit and units.to_si(text, quantity.unit) == value else value
