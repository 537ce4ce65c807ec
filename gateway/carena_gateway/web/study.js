// A study's front and table. A point or a row opens its design in the editor.
import { ask } from "./api.js";
import { curve, plot } from "./chart.js";
import { h, shown, status, table } from "./dom.js";
import { open, statedOnly } from "./draft.js";
import { edit } from "./editor.js";
import { criterion, heading, message, number, t } from "./words.js";

const MOST_ROWS = 200;
const MONEY = /^economics\..*(cost|fare|npv)/;

const failures = ({ failed_checks: names, failed_codes: codes = [] }) =>
  names.map((name, i) => criterion({ name, code: codes[i] })[0]);
const nameOf = (row) => (row.number ? (row.name ?? String(row.number)) : t("base design"));

function objectiveName(study, { output, per }) {
  return [output, per]
    .filter(Boolean)
    .map((path) => heading(path) + (MONEY.test(path) ? ` (${study.design.economics.currency})` : ""))
    .join(" / ");
}

function front(study, choose) {
  const two = study.objectives.length > 1;
  const names = [...(two ? [] : [t("variant")]), ...study.objectives.map((each) => objectiveName(study, each))];
  const figures = (row) => (two ? row.objectives.slice(0, 2) : [row.number, ...row.objectives]);
  const look = (row) => (row === study.base ? "base" : study.pareto_front.includes(row.number) ? "best" : row.status);
  const onTop = (row) => ["best", "base"].indexOf(look(row));
  const rows = [...study.variants, study.base]
    .filter((row) => row?.objectives.length)
    .sort((a, b) => onTop(a) - onTop(b));
  const point = (row, [cx, cy]) =>
    h(
      "circle",
      {
        cx,
        cy,
        r: onTop(row) < 0 ? 5 : 8,
        class: look(row),
        role: "button",
        tabindex: onTop(row) < 0 ? -1 : 0,
        onclick: () => choose(row),
        onkeydown: ({ key }) => (key === "Enter" || key === " ") && choose(row),
      },
      h("title", {}, `${nameOf(row)}: ${row.objectives.map((value) => number(value)).join("; ")}`),
    );
  const joined = rows
    .filter((row) => look(row) === "best")
    .map(figures)
    .sort((a, b) => a[0] - b[0]);
  const width = Math.min(document.getElementById("view").clientWidth - 60, 1100);
  return (
    rows.length > 0 &&
    plot({ title: t("Pareto front"), names, points: rows.map(figures), width, height: 400 }, (place) => [
      study.objectives.length === 2 && curve(joined, "#14679a", place),
      rows.map((row) => point(row, place(figures(row)))),
    ])
  );
}

export function studyResult(address, study, problem) {
  const choose = (row) =>
    shown(() => edit(async () => open(await statedOnly(await ask(`${address}/variants/${row.number}`)))), problem);
  const cell = (value) => (typeof value === "object" ? JSON.stringify(value) : number(value));
  const columns = [
    [t("variant"), (row) => h("button", { class: "link", onclick: () => choose(row) }, nameOf(row))],
    ...study.varied.map((path) => [heading(path), (row) => cell(row.changes[path]), true]),
    ...study.objectives.map((each, i) => [objectiveName(study, each), (row) => number(row.objectives[i]), true]),
    [
      t("verdict"),
      (row) =>
        row.status === "pass"
          ? status("pass")
          : h("span", { class: "fail" }, row.error ? message(row.error) : failures(row).join("; ")),
    ],
  ];
  return [
    h(
      "section",
      {},
      h("h2", {}, t("Pareto front")),
      front(study, choose),
      h(
        "p",
        { class: "note" },
        t(
          "Blue points are on the front, green ones pass and grey ones fail. The ring is the base design. Choose one to edit it.",
        ),
      ),
    ),
    h(
      "section",
      {},
      h("h2", {}, t("All variants, ranked")),
      table([study.base, ...study.variants.slice(0, MOST_ROWS)].filter(Boolean), columns),
      study.variants.length > MOST_ROWS &&
        h("p", { class: "note" }, t("The table is cut short here. The XLSX report has every variant.")),
    ),
  ];
}
