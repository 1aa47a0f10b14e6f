"""Signed figures in the words that people read: never a bare sign."""


def fixed(value: float | None, decimals: int) -> str:
    """A figure for display, with no negative zero, and a dash where there is none."""
    return "–" if value is None else f"{value:z.{decimals}f}"


def trim_words(trim_m: float, decimals: int = 2) -> str:
    if round(trim_m, decimals) == 0:
        return "even keel"
    return f"{abs(trim_m):.{decimals}f} m by the {'stern' if trim_m > 0 else 'head'}"


def heel_words(heel_deg: float | None, decimals: int = 1) -> str:
    if heel_deg is None:
        return "no stable equilibrium"
    if round(heel_deg, decimals) == 0:
        return "upright"
    return f"{abs(heel_deg):.{decimals}f}° to {'starboard' if heel_deg > 0 else 'port'}"


def offset_words(value: float, unit: str = "m", decimals: int = 3) -> str:
    """A transverse distance or moment."""
    side = "" if round(value, decimals) == 0 else " to starboard" if value > 0 else " to port"
    return f"{abs(value):.{decimals}f} {unit}{side}"


def group_words(group: str) -> str:
    return "Lubricating oil" if group == "lube_oil" else group.replace("_", " ").capitalize()


def source_words(source: str | None) -> str:
    return source.replace("_", " ") if source else "not stated"


def quantity(value: float | None, decimals: int, unit: str) -> str:
    if value is None:
        return "–"
    return f"{fixed(value, decimals)}{'' if unit == '°' else ' '}{unit}".rstrip()


def sided(value: float, decimals: int) -> str:
    """A transverse figure short enough for a column: P is port and S is starboard."""
    side = "" if round(value, decimals) == 0 else " S" if value > 0 else " P"
    return f"{abs(value):.{decimals}f}{side}"


def bending_words(moment_knm: float) -> str:
    return f"{abs(moment_knm):.0f} kN·m {'hogging' if moment_knm >= 0 else 'sagging'}"


def listed(names: list[str], most: int = 20) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


def hog_or_sag(moment_knm: float | None) -> str:
    """A bending moment short enough for a column."""
    if moment_knm is None:
        return "–"
    return f"{abs(moment_knm):.0f}{'' if round(moment_knm) == 0 else ' hog' if moment_knm > 0 else ' sag'}"
