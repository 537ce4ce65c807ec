// Up to four designs side by side.
import { ask } from "./api.js";
import { chart, leverChart, levers, power, powerChart } from "./chart.js";
import { h, status, table } from "./dom.js";
import { statedOnly } from "./draft.js";
import { figure, figureName, headlines, moved } from "./figures.js";
import { typed } from "./schema.js";
import { at, criterion, option, t, trail } from "./words.js";

/** A list counts as one input. */
function inputsOf(value, path = "") {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return [path];
  return Object.entries(value).flatMap(([name, each]) => inputsOf(each, path ? `${path}.${name}` : name));
}

function said(value) {
  if (!Array.isArray(value))
    return value == null ? "–" : typeof value === "number" ? typed(value) : option(value).slice(0, 40);
  return value.some((each) => typeof each === "object") ? `${value.length} × ${t("row")}` : value.map(said).join("; ");
}

export async function comparison(view, listed) {
  const ids = listed.split("/").slice(0, 4);
  const results = await Promise.all(ids.map(async (id) => (await ask(`runs/${id}`)).result));
  if (!results.every((each) => each?.particulars)) throw new Error(t("Only finished designs can be compared."));
  const [designs, pictures] = await Promise.all([
    Promise.all(results.map((each) => statedOnly(each.design))),
    Promise.all(ids.map((id) => ask(`runs/${id}/picture?view=lines`))),
  ]);
  const names = results.map((each, i) => `${"ABCD"[i]}: ${each.name}`);
  const sides = (cell) => results.map((result, i) => [names[i], (row) => cell(result, row, i), true]);
  const differing = [...new Set(designs.flatMap((each) => inputsOf(each)))].filter(
    (path) => new Set(designs.map((each) => JSON.stringify(at(each, path)))).size > 1,
  );
  const failed = [
    ...new Map(
      results
        .flatMap((each) => each.checks)
        .filter((check) => check.status === "fail")
        .map((check) => [check.name, check]),
    ).values(),
  ];
  const outcome = (result, { name }) =>
    result.checks
      .filter((check) => check.name === name)
      .map((check) => check.status)
      .sort()[0];
  const cell = (result, path, i) =>
    at(result, path) != null && [figure(result, path), i > 0 && h("small", {}, moved(result, results[0], path))];
  view.append(
    h(
      "div",
      {},
      h("h1", {}, t("Comparison")),
      h(
        "div",
        { class: "actions" },
        results.map((result, i) =>
          h(
            "a",
            { class: `verdict ${result.verdict}`, href: `#/runs/${ids[i]}` },
            `${"ABCD"[i]}: ${t(result.verdict)}`,
          ),
        ),
      ),
      h(
        "div",
        { class: "charts" },
        chart(
          t("Sections"),
          ["y (m)", "z (m)"],
          pictures.map((each, i) => ({ name: names[i], lines: each.sections })),
          true,
        ),
        leverChart(results.map((each, i) => levers(names[i], each.stability.conditions[0]))),
        powerChart(results.map((each, i) => power(names[i], each))),
      ),
      h(
        "section",
        {},
        h("h2", {}, t("Particulars")),
        table([...new Set(results.flatMap(headlines))], [[t("item"), figureName], ...sides(cell)]),
      ),
      failed.length > 0 &&
        h(
          "section",
          {},
          h("h2", {}, t("Failed checks")),
          table(failed, [
            [t("check"), (check) => criterion(check)[0]],
            ...sides((result, check) => outcome(result, check) && status(outcome(result, check))),
          ]),
        ),
      h(
        "section",
        {},
        h("h2", {}, t("Inputs that differ")),
        table(differing, [[t("input"), trail], ...sides((_, path, i) => said(at(designs[i], path)))]),
      ),
    ),
  );
}
