"""The user's own machine: the `[plotart.machine]` table of vpype's config file."""

from collections.abc import Mapping
from typing import Any

from plotart.errors import PlotartError, SettingError, nearest
from plotart.settings import Setting
from plotart.settings.keys import by_python_names

TABLE = "[plotart.machine] in vpype's config file"
KEYS = (
    "model", "travel", "rotate", "speed_pendown", "speed_penup", "accel", "const_speed", "servo",
    "pen_pos_up", "pen_pos_down", "pen_rate_raise", "pen_rate_lower", "pen_delay_up",
    "pen_delay_down", "port", "driver_config",
)  # fmt: skip


def table(config: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The whole table, by the settings' names. `config` is a TOML document; unset, vpype's."""
    import vpype

    ours = (vpype.config_manager.config if config is None else config).get("plotart", {})
    if not isinstance(ours, dict) or ours.keys() - {"machine"}:
        raise PlotartError(f"plotart's settings belong under {TABLE}")
    if not isinstance(machine := ours.get("machine", {}), dict):
        raise PlotartError(f"write {TABLE} as a table, with a line like model = 2")
    values = by_python_names(machine)
    for key in sorted(values.keys() - set(KEYS)):
        raise PlotartError(f"{TABLE} has no key {key!r}; {nearest(key, KEYS)}")
    return values


def stated(declared: Mapping[str, Setting[Any]]) -> dict[str, Any]:
    """What the table says of these settings."""
    values = {name: value for name, value in table().items() if name in declared}
    for name, value in values.items():
        try:
            declared[name].convert(value)
        except (ValueError, SettingError):
            allowed = declared[name].allowed
            raise PlotartError(f"{TABLE} has {name} = {value}; use {allowed}") from None
    return values
