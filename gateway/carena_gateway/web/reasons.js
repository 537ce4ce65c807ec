// Why a search chose its design, what a fix changed, and what a run that stopped had worked out.
import { attempt } from "./api.js";
import { chart } from "./chart.js";
import { action, h, svgAddress, table } from "./dom.js";
import { acceptFix } from "./draft.js";
import { edit } from "./editor.js";
import { standing } from "./findings.js";
import { criterion, fixed, heading, language, number, option, quantity, sentence, t, trail } from "./words.js";

const percent = (share) => `${share > 0 ? "+" : ""}${fixed(100 * share, 1)} %`;
const said = (value) =>
  value == null ? t("estimated") : typeof value === "object" ? JSON.stringify(value).slice(0, 60) : number(value);

function changes(address, result, problem) {
  const money = (name) => (row) =>
    row[name] != null && `${row[name] > 0 ? "+" : ""}${quantity(name, row[name], result.economics.currency)}`;
  return h(
    "section",
    {},
    h("h2", {}, t("Changes")),
    table(
      result.changes,
      [
        [t("input"), (row) => trail(row.path)],
        [t("before"), (row) => said(row.before), true],
        [t("after"), (row) => said(row.after ?? row.estimate), true],
        [t("build cost"), money("build_cost"), true],
        [t("annual cost"), money("annual_cost"), true],
      ],
      "cards",
    ),
    h(
      "div",
      { class: "actions" },
      action(t("Accept the changes"), () => edit(() => acceptFix(address, result.design)), problem, {
        class: "primary",
      }),
    ),
  );
}

function search({ binding, runners_up: others, value }) {
  const made = (each) => [each.hull_type, each.material, each.drive].map(option).join(", ");
  return h(
    "section",
    {},
    h("h2", {}, t("Why this design")),
    binding.length > 0 &&
      table(
        binding,
        [
          [t("Limits that bind"), (row) => criterion(row.check)[0]],
          [t("actual"), (row) => standing(row.check)],
          [t("saving"), (row) => percent(row.saving_share), true],
        ],
        "cards",
      ),
    others.length > 0 &&
      table(
        others,
        [
          [t("Runners-up"), made],
          ...["length_m", "beam_m", "displacement_t"].map((name) => [
            heading(name),
            (row) => fixed(row[name], 2),
            true,
          ]),
          [t("worse by"), (row) => value > 0 && percent(row.objective / value - 1), true],
          [t("falls short in"), (row) => [...new Set(row.departures.map((each) => criterion(each)[0]))].join(", ")],
        ],
        "cards",
      ),
  );
}

export function reasons(address, result, problem) {
  const conflicts = [
    [t("check"), (row) => criterion(row.check)[0]],
    [t("actual"), (row) => standing(row.check)],
    [t("held back by"), (row) => row.against.map((each) => criterion(each)[0]).join("; ")],
  ];
  return [
    result.changes?.length > 0 && changes(address, result, problem),
    result.conflicts?.length > 0 &&
      h("section", {}, h("h2", {}, t("Requirements that conflict")), table(result.conflicts, conflicts, "cards")),
  ];
}

export const searchReasons = (result) => result.search && search(result.search);

export function workedOut({ mass, floating, resistance }, input) {
  const figures = {
    lightship_t: mass?.lightship.mass_t,
    displacement_t: mass?.full_load.mass_t,
    draft_m: floating?.hydrostatics.draft_above_keel_m,
    trim_deg: floating?.trim_deg,
    kmt_m: floating?.hydrostatics.kmt_m,
  };
  const drawing = h("div");
  const draw = ({ svg }) => drawing.append(h("img", { role: "img", alt: t("Arrangement"), src: svgAddress(svg) }));
  const hullAlone = () => attempt(`previews/hull?lang=${language}`, { hull: input.hull });
  if (input.hull)
    attempt(`previews/sketch?lang=${language}`, input)
      .then((each) => each.picture, hullAlone)
      .then(draw, () => drawing.remove());
  const rows = Object.entries(figures).filter(([, value]) => value != null);
  const curve = resistance && [
    { name: t("resistance"), lines: [resistance.points.map((each) => [each.speed_kn, each.total_n / 1000])] },
  ];
  return (
    (input.hull || rows.length > 0) &&
    h(
      "div",
      { class: "columns" },
      h(
        "section",
        {},
        h("h2", {}, t("Worked out before it stopped")),
        drawing,
        h(
          "dl",
          {},
          rows.map(([name, value]) =>
            h("div", {}, h("dt", {}, sentence(heading(name).replace(/ \(.*/, ""))), h("dd", {}, quantity(name, value))),
          ),
        ),
      ),
      curve && chart(t("Resistance"), [heading("speed_kn"), "kN"], curve),
    )
  );
}
