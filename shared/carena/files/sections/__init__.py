"""Hulls given as sections: tables of offsets, DELFTship's exports and GHS geometry files."""

from carena.files.cells import read_sheet
from carena.files.sections import delftship
from carena.files.sections.ghs import read_ghs
from carena.files.sections.grid import grid_hull
from carena.files.sections.layout import split_table
from carena.files.sections.lines import lines_hull
from carena.files.sections.points import points_hull
from carena.files.sections.reading import Reading
from carena.files.sections.stations import station_table
from carena.files.sections.table import Table
from carena.files.unpacking import TABLE_MB, decoded, unpacked
from carena.models.hull_file import HullFileOptions

__all__ = ["Reading", "read_ghs", "read_offsets"]


def read_offsets(data: bytes, options: HullFileOptions) -> Reading:
    """The hull of a table, whichever kind it is."""
    reading = Reading(options)
    if data[:2] in (b"PK", b"\xd0\xcf"):
        text = "\n".join(" ".join(cell.text for cell in row.values()) for row in read_sheet(data, options).rows)
    else:
        text = decoded(unpacked(data, options.filename, TABLE_MB), options.filename, options.encoding)
    if delftship.is_offsets(text):
        reading.triangles = delftship.offsets_hull(text, reading)
    elif delftship.is_stations(text):
        reading.triangles = delftship.stations_hull(text, reading)
    else:
        sheet = read_sheet(data, options)
        layout = split_table(sheet, options)
        table = Table(sheet, layout, reading)
        if layout.is_points:
            reading.triangles = points_hull(table)
        else:
            offsets = station_table(table)
            reading.triangles = lines_hull(offsets, reading) if offsets.lines else grid_hull(offsets, reading)
    reading.warn_of_unused_spacings()
    return reading
