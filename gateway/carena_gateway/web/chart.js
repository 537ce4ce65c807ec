// Curves on two axes.
import { h } from "./dom.js";
import { heading, number, sentence, t } from "./words.js";

const [BELOW, PAD] = [44, 12];
export const COLOURS = ["#14679a", "#c2492d", "#2f7d4f", "#c9921b", "#7a4f9a", "#3aa6a6"];

/** Round ticks that span the values, and a function from a value to its place. */
function axis(values, from, to, count) {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const rough = (most - least || Math.abs(most) / 10 || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough);
  const [first, last] = [
    Math.floor(least / step + 1e-9),
    Math.max(Math.ceil(most / step - 1e-9), Math.floor(least / step) + 1),
  ];
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  return {
    ticks,
    span: step * (last - first),
    place: (value) => from + ((value / step - first) / (last - first)) * (to - from),
  };
}

/** The axes round some points. `draw` gets the function that places a point, and returns what stands on them. */
export function plot({ title, names, points, width = 460, height = 280, toScale = false }, draw) {
  const left = points.some(([, up]) => Math.abs(up) >= 1e4) ? 96 : 64; // room for the ticks' figures
  const x = axis(
    points.map(([across]) => across),
    left,
    width - 2 * PAD,
    width < 600 ? 4 : 7,
  );
  const ups = points.map(([, up]) => up);
  const tall = toScale ? ((width - 2 * PAD - left) * axis(ups, 0, 1, 4).span) / x.span + BELOW + PAD : height;
  const y = axis(ups, tall - BELOW, PAD, 4);
  const tick = (value) =>
    number(value).replace(/([.,]\d*?)0+$/, (whole, kept) => (Number.isInteger(value) ? whole : kept));
  return h(
    "svg",
    { class: "chart", viewBox: `0 0 ${width} ${tall}`, role: "group", "aria-label": title },
    x.ticks.map((at) => [
      h("line", { x1: x.place(at), x2: x.place(at), y1: PAD, y2: tall - BELOW }),
      h("text", { x: x.place(at), y: tall - BELOW + 17, "text-anchor": "middle" }, tick(at)),
    ]),
    y.ticks.map((at) => [
      h("line", { x1: left, x2: width - 2 * PAD, y1: y.place(at), y2: y.place(at) }),
      h("text", { x: left - 6, y: y.place(at) + 4, "text-anchor": "end" }, tick(at)),
    ]),
    h("text", { x: (left + width) / 2, y: tall - 6, "text-anchor": "middle" }, sentence(names[0])),
    h(
      "text",
      { transform: `translate(12 ${(tall - BELOW) / 2}) rotate(-90)`, "text-anchor": "middle" },
      sentence(names[1]),
    ),
    draw(([across, up]) => [x.place(across), y.place(up)]),
  );
}

export const curve = (points, colour, place) => h("polyline", { points: points.map(place).join(" "), stroke: colour });

/** Each series has a name, its lines, and perhaps a point to mark. */
export function chart(title, names, series, toScale = false) {
  const colour = (index) => COLOURS[index % COLOURS.length];
  const dot = ([cx, cy], fill) => h("circle", { cx, cy, r: 4.5, fill });
  const drawn = plot({ title, names, points: series.flatMap((each) => each.lines.flat()), toScale }, (place) =>
    series.map(({ lines, mark }, index) => [
      lines.map((line) => curve(line, colour(index), place)),
      mark && dot(place(mark), colour(index)),
    ]),
  );
  const key = series.map(({ name }, index) => h("span", {}, h("b", { style: `color: ${colour(index)}` }, "━ "), name));
  return h("section", {}, h("h2", {}, title), drawn, h("p", { class: "afloat" }, key));
}

export const levers = (name, { heels_deg, gz_m }) => ({
  name,
  lines: [heels_deg.map((heel, i) => [heel, gz_m[i]]).filter(([heel]) => heel <= 90)],
});
export const leverChart = (series) => chart(t("Righting levers"), [heading("heel_deg"), heading("gz_m")], series);

export function power(name, { propulsion, particulars, design }) {
  const line = propulsion.points.map((each) => [each.speed_kn, each.brake_power_kw * design.propulsion.shafts]);
  return { name, lines: [line], mark: [particulars.service_speed_kn, particulars.service_power_kw] };
}
export const powerChart = (series) =>
  chart(t("Power against speed"), [heading("speed_kn"), heading("brake_power_kw")], series);
