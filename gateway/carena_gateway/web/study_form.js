// Starting a study of the design that is being edited.
import { action, choice, h, labelled, problemBox } from "./dom.js";
import { groups, isNumeric, nameOf, parsed, typed } from "./form.js";
import { at, heading, t } from "./words.js";

const OUTPUTS = [
  "particulars.service_power_kw", "economics.build_cost", "propulsion.fuel_per_trip_l", "economics.break_even_fare",
  "particulars.displacement_t", "particulars.draft_m",
];
const COUNTS = ["mission.passengers", "mission.crew", "propulsion.shafts"];
const VARIABLES = 3;

function variable(file, paths, index) {
  const [low, high] = ["low", "high"].map((end) => h("input", { id: `vary-${index}-${end}`, inputmode: "decimal" }));
  const suggest = () => {
    const value = path.value && at(file, path.value);
    [low.value, high.value] = [0.9, 1.15].map((share) => (typeof value === "number" ? typed(Number((share * value).toPrecision(3))) : ""));
  };
  const path = choice({ id: `vary-${index}`, onchange: suggest }, [["", "…"], ...paths.map((each) => [each, nameOf(each)])], index < 2 ? paths[index] : "");
  suggest();
  return {
    row: h("div", { class: "fields" }, labelled(t("vary"), path, true), labelled(t("from"), low), labelled(t("to"), high)),
    read: () => path.value && { path: path.value, range: [low, high].map((each) => parsed(each.value)), integer: COUNTS.includes(path.value) },
  };
}

export function studyForm(file, submit) {
  const paths = Object.values(groups(file)).flat().filter(isNumeric);
  const variables = Array.from({ length: VARIABLES }, (_, index) => variable(file, paths, index));
  const goals = [0, 1].map((index) => choice({ id: `goal-${index}` }, OUTPUTS.map((each) => [each, heading(each)]), OUTPUTS[index]));
  const method = choice({ id: "method" }, [["optimise", t("optimise")], ["latin_hypercube", t("sample evenly")]]);
  const [samples, problem] = [h("input", { id: "samples", value: 48, inputmode: "numeric" }), problemBox()];
  const study = (design) => ({
    kind: "study",
    name: design.name,
    design,
    method: method.value,
    samples: parsed(samples.value),
    vary: variables.map((each) => each.read()).filter(Boolean),
    objectives: goals.map((goal) => ({ output: goal.value })),
  });
  return h("details", {}, h("summary", {}, t("Study many variants")),
    variables.map((each) => each.row),
    h("div", { class: "fields" }, goals.map((goal) => labelled(t("least"), goal, true))),
    h("div", { class: "fields" }, labelled(t("method"), method), labelled(t("designs to try"), samples)),
    problem,
    action(t("Start the study"), () => submit(study), problem, { class: "primary", id: "start-study" }));
}
