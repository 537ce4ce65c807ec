"""Lost buoyancy: flooded spaces as bodies counted negatively."""

from functools import lru_cache

from carena.geometry.body import Body, body_of, prepare
from carena.geometry.boxes import disjoint
from carena.geometry.clipping import inside
from carena.geometry.mesh import Mesh
from carena.models.stability.gz import FloodedSpace


@lru_cache(maxsize=16)
def flooded_body(mesh: Mesh, spaces: tuple[FloodedSpace, ...]) -> Body:
    lost = [(inside(mesh.triangles, piece), -spaces[index].permeability) for index, piece in disjoint(spaces)]
    return prepare([(mesh.triangles, 1), *lost]) if lost else body_of(mesh)
