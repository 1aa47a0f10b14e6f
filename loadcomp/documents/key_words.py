"""A column of a ship's table or a figure of a result, in words and with its unit."""

import re

_UNITS = {
    "tm_cm": "t·m/cm",
    "t_cm": "t/cm",
    "t_m3": "t/m³",
    "t_m": "t/m",
    "m_rad": "m·rad",
    "m2": "m²",
    "m3": "m³",
    "m4": "m⁴",
    "kn": "kN",
    "knm": "kN·m",
    "tm": "t·m",
    "percent": "%",
    **{unit: unit for unit in ("m", "t", "s", "deg")},
}
_INITIALS = re.compile(r"\b(lc[bfg]|[tv]cg|k[bgmn]|kmt|g[mz]|bm|lwl|mct|tpc|fsm)\b", re.IGNORECASE)
_PLACES = {"heel_deg": "at {}°", "x_m": "at {} m from AP"}


def key_words(key: str, place: str = "") -> str:
    """As "GM solid, m" for gm_solid_m."""
    ending = next((ending for ending in _UNITS if key.endswith(f"_{ending}")), "")
    name = key.removesuffix(f"_{ending}").replace("_", " ").capitalize()
    name = _INITIALS.sub(lambda found: found[0].upper(), name)
    return f"{name} {place}".strip() + (f", {_UNITS[ending]}" if ending else "")


def quantity_words(path: str) -> str:
    """As "GZ at 30°, m" for stability.gz[heel_deg=30].gz_m. A path that is not plain stays as it is."""
    if found := re.fullmatch(r"(?:weights|flotation|stability)\.(\w+)", path):
        return key_words(found[1])
    if found := re.fullmatch(r"(?:stability\.gz|strength\.points)\[(heel_deg|x_m)=(.+)\]\.(\w+)", path):
        return key_words(found[3], _PLACES[found[1]].format(found[2]))
    if found := re.fullmatch(r"criteria\[id=(.+)\]\.value", path):
        return f"Criterion {found[1]}, in its own unit"
    return path
