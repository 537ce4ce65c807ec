// A study's front and table. A point or a row opens its design.
import { ask, start } from "./api.js";
import { h, shown, status, table } from "./dom.js";
import { criterion, heading, number, sentence, t } from "./words.js";

const failures = ({ failed_checks: names, failed_codes: codes = [] }) =>
  names.map((name, i) => criterion({ name, code: codes[i] })[0]);

const [HEIGHT, LEFT, BELOW, PAD] = [400, 84, 50, 16];
const MOST_ROWS = 200;
const MONEY = /^economics\..*(cost|fare|npv)/;

function objectiveName(study, { output, per }) {
  return [output, per].filter(Boolean).map((path) => heading(path) + (MONEY.test(path) ? ` (${study.design.economics.currency})` : "")).join(" / ");
}

/** Round ticks that span the values, and a function from a value to its place. */
function axis(values, from, to, count) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = (most - least || Math.abs(most) / 10 || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= rough);
  const [first, last] = [Math.ceil(least / step) - 1, Math.floor(most / step) + 1];
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(12)));
  return [ticks, (value) => from + ((value / step - first) / (last - first)) * (to - from)];
}

function front(study, open) {
  const width = Math.min(document.getElementById("view").clientWidth - 60, 1100);
  const two = study.objectives.length > 1;
  const names = [...(two ? [] : [t("variant")]), ...study.objectives.map((each) => objectiveName(study, each))].map(sentence);
  const place = (row) => (two ? row.objectives : [row.number, ...row.objectives]);
  const best = (row) => study.pareto_front.includes(row.number);
  const rows = study.variants.filter((row) => row.objectives.length).sort((a, b) => best(a) - best(b));
  if (!rows.length) return "";
  const [xs, x] = axis(rows.map((row) => place(row)[0]), LEFT, width - 2 * PAD, width < 600 ? 2 : 6);
  const [ys, y] = axis(rows.map((row) => place(row)[1]), HEIGHT - BELOW, PAD, 5);
  const point = (row) => h("circle", {
    cx: x(place(row)[0]), cy: y(place(row)[1]), r: best(row) ? 9 : 5, class: best(row) ? "best" : row.status, role: "button", tabindex: best(row) ? 0 : -1,
    onclick: () => open(row), onkeydown: ({ key }) => (key === "Enter" || key === " ") && open(row),
  }, h("title", {}, `${t("variant")} ${row.number}: ${row.objectives.map((value) => number(value)).join("; ")}`));
  return h("svg", { class: "front", viewBox: `0 0 ${width} ${HEIGHT}`, role: "group", "aria-label": t("Pareto front") },
    xs.map((tick) => [h("line", { x1: x(tick), x2: x(tick), y1: PAD, y2: HEIGHT - BELOW }), h("text", { x: x(tick), y: HEIGHT - BELOW + 18, "text-anchor": "middle" }, number(tick))]),
    ys.map((tick) => [h("line", { x1: LEFT, x2: width - 2 * PAD, y1: y(tick), y2: y(tick) }), h("text", { x: LEFT - 6, y: y(tick) + 4, "text-anchor": "end" }, number(tick))]),
    h("text", { x: (LEFT + width) / 2, y: HEIGHT - 8, "text-anchor": "middle" }, names[0]),
    h("text", { transform: `translate(12 ${(HEIGHT - BELOW) / 2}) rotate(-90)`, "text-anchor": "middle" }, names[1]),
    rows.map(point));
}

export function studyResult(address, study, problem) {
  const open = (row) => shown(async () => start(await ask(`${address}/variants/${row.number}`)), problem);
  const cell = (value) => (typeof value === "object" ? JSON.stringify(value) : number(value));
  const columns = [
    [t("variant"), (row) => h("button", { class: "link", onclick: () => open(row) }, row.name ?? String(row.number))],
    ...study.varied.map((path) => [heading(path), (row) => cell(row.changes[path]), true]),
    ...study.objectives.map((each, i) => [objectiveName(study, each), (row) => number(row.objectives[i]), true]),
    [t("verdict"), (row) => (row.status === "pass" ? status("pass") : h("span", { class: "fail" }, row.error ?? failures(row).join("; ")))],
  ];
  return h("div", {},
    h("section", {}, h("h2", {}, t("Pareto front")), front(study, open),
      h("p", { class: "note" }, t("Blue points are on the front, green ones pass and grey ones fail. Choose one to open its design."))),
    h("section", {}, h("h2", {}, t("All variants, ranked")), table(study.variants.slice(0, MOST_ROWS), columns),
      study.variants.length > MOST_ROWS && h("p", { class: "note" }, t("The table is cut short here. The XLSX report has every variant."))));
}
