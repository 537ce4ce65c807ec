// The hull in three dimensions, afloat at any heel, with G and B.
import { ask } from "./api.js";
import { h, problemBox, shown } from "./dom.js";
import { paint } from "./raster.js";
import { number, t } from "./words.js";

const [WIDTH, HEIGHT, MOST_HEEL] = [1100, 760, 70];
const RADIANS = Math.PI / 180;
const BOX_FACES = [[0, 1, 3], [0, 3, 2], [4, 6, 7], [4, 7, 5], [0, 4, 5], [0, 5, 1], [2, 3, 7], [2, 7, 6], [1, 5, 7], [1, 7, 3]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** From the hull's axes to level ones, with z = 0 at the water. */
function floating(point, middle) {
  const [sh, ch, st, ct] = [point.heel_deg, point.trim_deg].flatMap((deg) => [Math.sin(deg * RADIANS), Math.cos(deg * RADIANS)]);
  const axes = [[ct, -sh * st, -ch * st], [0, ch, -sh], [st, sh * ct, ch * ct]];
  const origin = [dot(axes[0], middle), dot(axes[1], middle), point.level_m];
  return (p) => axes.map((axis, i) => dot(axis, p) - origin[i]);
}

/** From level axes to the canvas: across, down, nearness and height above the water. */
function camera({ around, above }, scale) {
  const [sa, ca, se, ce] = [Math.sin(around), Math.cos(around), Math.sin(above), Math.cos(above)];
  const [right, up, near] = [[-sa, ca, 0], [-ca * se, -sa * se, ce], [ca * ce, sa * ce, se]];
  return (p) => [WIDTH / 2 + scale * dot(right, p), 0.56 * HEIGHT - scale * dot(up, p), scale * dot(near, p), scale * p[2]];
}

function box({ x_m, y_m, z_m }) {
  return { vertices: x_m.flatMap((x) => y_m.flatMap((y) => z_m.map((z) => [x, y, z]))), faces: BOX_FACES };
}

/** Its floor, and that floor cut back by the raked ends as its roof. */
function house({ x_m, y_m, z_m, outline_m, front_rake_deg = 0, aft_rake_deg = 0, enclosed }) {
  const corners = outline_m ?? [[x_m[0], y_m[0]], [x_m[1], y_m[0]], [x_m[1], y_m[1]], [x_m[0], y_m[1]]];
  const [aft, fore] = [aft_rake_deg, front_rake_deg].map((deg) => (z_m[1] - z_m[0]) * Math.tan(deg * RADIANS));
  const floor = corners.map(([x, y]) => [x, y, enclosed ? z_m[0] : z_m[1] - 0.08]);
  const roof = corners.map(([x, y]) => [Math.min(Math.max(x, x_m[0] + aft), x_m[1] - fore), y, z_m[1]]);
  const n = corners.length;
  const walls = corners.flatMap((_, i) => [[i, (i + 1) % n, n + (i + 1) % n], [i, n + (i + 1) % n, n + i]]);
  const top = corners.slice(2).map((_, i) => [n, n + i + 1, n + i + 2]);
  const area = corners.reduce((sum, [x, y], i) => sum + x * corners[(i + 1) % n][1] - y * corners[(i + 1) % n][0], 0);
  return { vertices: [...floor, ...roof], faces: [...walls, ...top].map((face) => (area < 0 ? face.toReversed() : face)) };
}

function superstructure({ mass: { layout }, structure: { arrangement: { fixtures = [] }, scantlings: { cross_structure: cross } } }) {
  const deck = layout.deck_height_m;
  const bridge = cross && box({ x_m: [cross.x_m[0], cross.x_m.at(-1)], y_m: [-cross.length_m / 2, cross.length_m / 2], z_m: [deck - 0.1, deck + 0.01] });
  return [...layout.deckhouses.map(house), ...fixtures.map(box), layout.bridge_deck ? box({ ...layout.bridge_deck, y_m: [-(cross?.length_m ?? 0) / 2, (cross?.length_m ?? 0) / 2] }) : bridge].filter(Boolean);
}

function marker(context, [x, y], letter, colour, side) {
  context.beginPath();
  context.arc(x, y, 9, 0, 2 * Math.PI);
  Object.assign(context, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 5, font: "bold 30px system-ui, sans-serif", textAlign: "center" });
  context.stroke();
  context.fill();
  context.strokeText(letter, x + 26 * side, y + 10);
  context.fillText(letter, x + 26 * side, y + 10);
}

export function viewer(result) {
  const canvas = h("canvas", { width: WIDTH, height: HEIGHT, tabindex: 0, role: "img", "aria-label": t("The hull afloat. Drag it, or use the arrow keys.") });
  const heel = h("input", { id: "heel", type: "range", min: -MOST_HEEL, max: MOST_HEEL, value: Math.round(result.particulars.list_deg ?? 0) });
  const [houses, reading, problem] = [h("input", { type: "checkbox", checked: true }), h("output", { for: "heel" }), problemBox()];
  const [eye, { hull, water }, context] = [{ around: -0.95, above: 0.3 }, result.design, canvas.getContext("2d", { willReadFrequently: true })];

  shown(async () => {
    const heels_deg = Array.from({ length: 2 * MOST_HEEL + 1 }, (_, i) => i - MOST_HEEL);
    const [surface, { points }] = await Promise.all([
      ask("stability/surface", { body: { hull } }),
      ask("stability/gz", { body: { hull, water, load: result.mass.full_load, heels_deg } }),
    ]);
    const ends = [0, 1, 2].map((axis) => surface.vertices.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]));
    const middle = ends.map(([low, high]) => (low + high) / 2);
    const [length, beam] = ends.map(([low, high]) => high - low);
    const scale = Math.min(0.9 * WIDTH / Math.hypot(length, beam), 0.5 * HEIGHT / (result.mass.layout.top_m - ends[2][0]));
    const sea = [[1, 1], [1, -1], [-1, -1], [-1, 1]].map(([x, y]) => [0.6 * x * length, y * (beam / 2 + 0.16 * length), 0]);
    const draw = () => {
      const point = points[Number(heel.value) + MOST_HEEL];
      const [place, project] = [floating(point, middle), camera(eye, scale)];
      const seen = (p) => project(place(p));
      const bodies = [surface, ...(houses.checked ? superstructure(result) : [])];
      paint(context, bodies.map(({ vertices, faces }, i) => ({ points: vertices.map(seen), faces, colour: i ? [240, 242, 238] : [214, 220, 226] })), sea.map(project));
      marker(context, seen(point.gravity_centre_m), "G", "#b8401f", -1);
      marker(context, seen(point.buoyancy_centre_m), "B", "#0b4a72", 1);
      reading.value = `${t("heel")} ${number(point.heel_deg)}°, GZ ${number(point.gz_m, 1.5)} m, ${t("trim")} ${number(point.trim_deg, 10.5)}°`;
    };
    const turn = (across, down) => {
      eye.around -= across;
      eye.above = Math.min(Math.max(eye.above + down, -1.2), 1.5);
      draw();
    };
    canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
    canvas.onpointermove = ({ buttons, movementX, movementY }) => buttons && turn(movementX / 120, movementY / 120);
    canvas.onkeydown = (event) => {
      const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
      if (step) event.preventDefault(turn(...step));
    };
    heel.oninput = houses.onchange = draw;
    draw();
  }, problem);

  return h("section", {}, h("h2", {}, t("Afloat at full departure")), problem, canvas,
    h("label", { for: "heel", class: "tick" }, reading), heel,
    h("label", { class: "tick" }, houses, ` ${t("Show the deckhouse")}`),
    h("p", { class: "note" }, `${t("The hull afloat. Drag it, or use the arrow keys.")} ${t("The liquids are taken as fixed here.")}`));
}
