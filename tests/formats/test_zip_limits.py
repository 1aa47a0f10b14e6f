import io
import stat
import zipfile

import pytest

from loadcomp.errors import InputError
from loadcomp.formats.ship_folder import MAX_ZIP_ENTRIES, open_ship_folder, unzip_ship_folder


def zipped(entries, packing=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", packing) as archive:
        for name, data in {"ship.toml": b"", **entries}.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def test_a_zip_past_the_limits_is_refused():
    link = zipfile.ZipInfo("tanks.csv")
    link.external_attr = stat.S_IFLNK << 16
    for data, cause in (
        (zipped(dict.fromkeys(map(str, range(MAX_ZIP_ENTRIES)), b""), zipfile.ZIP_STORED), "10,000 files"),
        (zipped({"tanks.csv": bytes(50_000_001)}), "larger than the limits"),
        (zipped({}, zipfile.ZIP_BZIP2), "unusual way"),
        (zipped({link: b"../tanks.csv"}), "is a link"),
    ):
        with pytest.raises(InputError, match=cause):
            unzip_ship_folder(data, "ship.zip")


def test_no_path_in_a_zip_leaves_the_folder():
    names = ("../hull.stl", "/hull.stl", "C:/hull.stl", "..\\hull.stl", "conditions/../../a.toml")
    assert list(unzip_ship_folder(zipped(dict.fromkeys(names, b"")), "ship.zip").files) == ["ship.toml"]


def test_a_link_out_of_the_folder_is_refused(demo_folder, tmp_path):
    outside = (demo_folder / "tanks.csv").rename(tmp_path / "tanks.csv")
    try:
        (demo_folder / "tanks.csv").symlink_to(outside)
    except OSError:
        pytest.skip("this user may not make links")
    with pytest.raises(InputError, match="leaves the ship folder"):
        open_ship_folder(demo_folder)
