"""What stands on a report's cover and in the corner of each drawing."""

import base64
import io
from datetime import date
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from carena.models.base import Model, Text

LOGO_KB, LOGO_PIXELS = 200, 2500


def _is_a_picture(logo: str) -> str:
    from PIL import Image  # here, as few designs have a logo

    try:
        with Image.open(io.BytesIO(base64.b64decode(logo.partition(",")[2], validate=True))) as image:
            sound = max(image.size) <= LOGO_PIXELS and logo.startswith(f"data:image/{str(image.format).lower()};")
            if sound:
                image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        sound = False
    if not sound:
        raise ValueError(f"should be a sound PNG or JPEG picture, of at most {LOGO_PIXELS} pixels a side")
    return logo


# YAML reads `2` and `2026-03-01` as a number and a date.
Printed = Annotated[Text, BeforeValidator(lambda given: str(given) if type(given) in (int, float, date) else given)]
Logo = Annotated[
    str,
    Field(max_length=1400 * LOGO_KB, pattern=r"^data:image/(png|jpeg);base64,[A-Za-z0-9+/=]+$"),
    AfterValidator(_is_a_picture),
]


class TitleBlock(Model):
    project: Text | None = Field(None, description="Its name or hull number.")
    client: Text | None = None
    author: Text | None = None
    revision: Printed | None = None
    date: Printed | None = Field(None, description="As it is to be printed; the day of the run if left out.")
    logo: Logo | None = Field(
        None, description=f"A PNG or JPEG of up to {LOGO_KB} kB as a data URL; in a file for the command, its path."
    )
