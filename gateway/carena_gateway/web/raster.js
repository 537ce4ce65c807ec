// Triangles onto a canvas with a depth buffer, so that no graphics card is needed.
const [WET, WATERLINE] = [[58, 142, 200], [11, 74, 114]];
const LIGHT = [-0.35, -0.65, 0.67];
const WATERLINE_PIXELS = 1.6;

function brightness(a, b, c) {
  const [u, v] = [b, c].map((p) => p.map((value, i) => value - a[i]));
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const facing = Math.sign(normal[2]) * (normal[0] * LIGHT[0] + normal[1] * LIGHT[1] + normal[2] * LIGHT[2]);
  return 0.66 + 0.38 * facing / (Math.hypot(...normal) || 1);
}

/** A body's points are across, down, nearness and height above the water, all in pixels. `water` is a polygon behind them. */
export function paint(context, bodies, water) {
  const { width, height } = context.canvas;
  const packed = (colour, light = 1) => new Uint32Array(Uint8ClampedArray.of(...colour.map((each) => each * light), 255).buffer)[0];
  const line = packed(WATERLINE);
  Object.assign(context, { fillStyle: "#f3f7fa" }).fillRect(0, 0, width, height);
  context.beginPath();
  for (const [x, y] of water) context.lineTo(x, y);
  Object.assign(context, { fillStyle: "#d3e6f3" }).fill();
  const image = context.getImageData(0, 0, width, height);
  const [pixels, nearest] = [new Uint32Array(image.data.buffer), new Float32Array(width * height).fill(-Infinity)];
  for (const { points, faces, colour } of bodies) {
    for (const face of faces) {
      const [a, b, c] = face.map((index) => points[index]);
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      if (!area) continue;
      const light = brightness(a, b, c);
      const [dry, wet] = [packed(colour, light), packed(WET, light + 0.15)];
      const span = (axis, size) => [Math.max(Math.ceil(Math.min(a[axis], b[axis], c[axis])), 0), Math.min(Math.max(a[axis], b[axis], c[axis]), size - 1)];
      const [[left, right], [top, bottom]] = [span(0, width), span(1, height)];
      for (let y = top; y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const u = ((b[0] - x) * (c[1] - y) - (b[1] - y) * (c[0] - x)) / area;
          const v = ((c[0] - x) * (a[1] - y) - (c[1] - y) * (a[0] - x)) / area;
          const w = 1 - u - v;
          if (u < -1e-9 || v < -1e-9 || w < -1e-9) continue;
          const near = u * a[2] + v * b[2] + w * c[2];
          if (near < nearest[y * width + x] + 0.01) continue;
          const above = u * a[3] + v * b[3] + w * c[3];
          nearest[y * width + x] = near;
          pixels[y * width + x] = above > WATERLINE_PIXELS ? dry : above < -WATERLINE_PIXELS ? wet : line;
        }
      }
    }
  }
  context.putImageData(image, 0, 0);
}
