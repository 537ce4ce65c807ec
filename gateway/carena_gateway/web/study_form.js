// Starting a study of the design that is being edited.
import { nameOf } from "./controls.js";
import { action, choice, h, labelled, problemBox } from "./dom.js";
import { draft } from "./draft.js";
import { isNumeric, nodeAt, parsed, typed } from "./schema.js";
import { at, heading, t } from "./words.js";

const OUTPUTS = [
  "particulars.service_power_kw",
  "economics.build_cost",
  "propulsion.fuel_per_trip_l",
  "economics.break_even_fare",
  "particulars.displacement_t",
  "particulars.draft_m",
  "particulars.gm_m",
];
const VARIABLES = 3;

function numbersIn(value, path = "") {
  if (typeof value === "number") return isNumeric(nodeAt(draft.file, path) ?? {}) ? [path] : [];
  return value && typeof value === "object" && !Array.isArray(value)
    ? Object.entries(value).flatMap(([name, each]) => numbersIn(each, path ? `${path}.${name}` : name))
    : [];
}

function variable(paths, index) {
  const [low, high] = ["low", "high"].map((end) => h("input", { id: `vary-${index}-${end}`, inputmode: "decimal" }));
  const suggest = () => {
    [low.value, high.value] = [0.9, 1.15].map((share) =>
      path.value ? typed(Number((share * at(draft.file, path.value)).toPrecision(3))) : "",
    );
  };
  const path = choice(
    { id: `vary-${index}`, onchange: suggest },
    [["", "…"], ...paths.map((each) => [each, nameOf(each)])],
    index < 2 ? paths[index] : "",
  );
  suggest();
  return {
    row: h("div", { class: "fields" }, labelled(t("vary"), path), labelled(t("from"), low), labelled(t("to"), high)),
    read: () =>
      path.value && {
        path: path.value,
        range: [low, high].map((each) => parsed(each.value)),
        integer: nodeAt(draft.file, path.value).type === "integer",
      },
  };
}

function objective(index) {
  const output = choice(
    { id: `goal-${index}` },
    OUTPUTS.map((each) => [each, heading(each)]),
    OUTPUTS[index],
  );
  const goal = choice({ id: `way-${index}` }, [
    ["min", t("least")],
    ["max", t("most")],
  ]);
  return {
    row: h("div", { class: "fields" }, labelled(t("objective"), output, { wide: true }), labelled(t("goal"), goal)),
    read: () => ({ output: output.value, goal: goal.value }),
  };
}

/** It varies what the design states, the hull first. */
function contents(submit) {
  const paths = numbersIn(draft.file).sort((a, b) => Number(b.startsWith("hull")) - Number(a.startsWith("hull")));
  const [variables, objectives] = [
    Array.from({ length: VARIABLES }, (_, index) => variable(paths, index)),
    [0, 1].map(objective),
  ];
  const method = choice({ id: "study-method" }, [
    ["optimise", t("optimise")],
    ["latin_hypercube", t("sample evenly")],
  ]);
  const [samples, problem] = [h("input", { id: "study-samples", value: 48, inputmode: "numeric" }), problemBox()];
  const study = (design) => ({
    kind: "study",
    name: design.name,
    design,
    method: method.value,
    samples: parsed(samples.value),
    vary: variables.map((each) => each.read()).filter(Boolean),
    objectives: objectives.map((each) => each.read()),
  });
  return h(
    "div",
    {},
    [...variables, ...objectives].map((each) => each.row),
    h("div", { class: "fields" }, labelled(t("method"), method), labelled(t("designs to try"), samples)),
    problem,
    action(t("Start the study"), () => submit(study), problem, { class: "primary", id: "start-study" }),
  );
}

export function studyForm(submit) {
  const summary = h("summary", {}, t("Study many variants"));
  const details = h(
    "details",
    { ontoggle: () => details.open && details.replaceChildren(summary, contents(submit)) },
    summary,
  );
  return details;
}
