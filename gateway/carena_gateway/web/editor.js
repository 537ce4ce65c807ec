// Choosing, uploading and editing what to run.
import { ask, start } from "./api.js";
import { action, choice, h, labelled, problemBox, save, shown } from "./dom.js";
import { fieldsets, mark, put } from "./form.js";
import { studyForm } from "./study_form.js";
import { number, t } from "./words.js";

const FIRST_EXAMPLE = "manaus-catamaran";
const AXES = ["+x", "-x", "+y", "-y", "+z", "-z"].map((axis) => [axis, axis]);
let file = JSON.parse(sessionStorage.getItem("file"));
let pending = [];

const keep = () => sessionStorage.setItem("file", JSON.stringify(file));
const read = (blob, filename) => ask(`documents?${new URLSearchParams({ filename })}`, { body: blob });

/** Opens a file in the editor, with the errors that its run met. */
export function edit(opened, errors = []) {
  [file, pending] = [opened, errors];
  keep();
  location.hash = "#/";
}

function hullUpload(problem, redraw) {
  const report = h("p", { class: "note", role: "status" });
  const options = {
    units: choice({ id: "units" }, ["m", "mm", "cm", "ft", "in"].map((unit) => [unit, unit])),
    up: choice({ id: "up" }, AXES, "+z"),
    bow: choice({ id: "bow" }, AXES, "+x"),
  };
  const use = choice({ id: "use" }, [["hull", t("the whole hull")], ["demihull", t("one hull of a catamaran")]]);
  const upload = async ([chosen]) => {
    if (!file.mission) throw new Error(t("Choose a design or a brief first."));
    const query = new URLSearchParams({ filename: chosen.name, units: options.units.value, up: options.up.value, bow: options.bow.value });
    report.textContent = t("Reading the hull…");
    const hull = await ask(`hulls?${query}`, { body: chosen }).finally(() => (report.textContent = ""));
    const mesh = { kind: "mesh", id: hull.id };
    const sizes = hull.extents_m;
    file.hull = use.value === "hull" ? mesh : { kind: "catamaran", demihull: mesh, centreline_spacing_m: Number((0.28 * sizes[0]).toFixed(2)) };
    for (const path of ["kind", "hull_type", "arrangement.deckhouses", "arrangement.openings", "arrangement.spaces", "structure.bulkheads_x_m"]) put(file, path, undefined);
    report.textContent = [
      `${chosen.name}: ${sizes.map((size) => number(size)).join(" × ")} m, ${number(hull.volume_m3)} m³`,
      ...[...hull.repairs, ...hull.warnings].map((each) => t(each.message)),
      t("The deckhouse and the bulkheads will be laid out for this hull."),
    ].join("\n");
    redraw();
  };
  const input = h("input", { id: "hull-file", type: "file", onchange: ({ target }) => shown(() => upload(target.files), problem).then(() => (target.value = "")) });
  return h("details", {}, h("summary", {}, t("Upload a hull")),
    h("div", { class: "fields" }, labelled(t("units"), options.units), labelled(t("up axis"), options.up), labelled(t("bow axis"), options.bow),
      labelled(t("the file holds"), use), labelled(t("hull file"), input, true)),
    report);
}

export async function editor(view) {
  const [problem, inputs, study] = [problemBox(), h("div"), h("div")];
  const examples = (await ask("examples")).items;
  file ??= await ask(`examples/${FIRST_EXAMPLE}`);
  const text = h("textarea", { id: "text", rows: 20, spellcheck: "false", "aria-label": t("The whole file") });
  let written;
  const changed = () => {
    keep();
    text.value = written = JSON.stringify(file, null, 2);
  };
  const readText = async () => {
    if (text.value !== written) redraw((file = await read(new Blob([text.value]), t("The whole file"))));
  };
  const submit = async (wrap) => {
    await readText();
    const body = wrap(file);
    if (!mark(view, (await ask("documents/check", { body })).errors)) await start(body);
  };
  const redraw = () => {
    inputs.replaceChildren(...fieldsets(file, changed));
    study.replaceChildren(file.hull && file.mission ? studyForm(file, submit) : "");
    changed();
  };
  text.addEventListener("change", () => shown(readText, problem));
  const open = (load) => ({ target }) => shown(async () => target.value && redraw((file = await load(target))), problem);
  const example = choice({ id: "example", onchange: open(({ value }) => ask(`examples/${value}`)) }, [["", "…"], ...examples.map(({ name }) => [name, name])]);
  const upload = h("input", { id: "design-file", type: "file", accept: ".yaml,.yml,.json", onchange: open(({ files }) => read(files[0], files[0].name)) });
  view.append(
    h("h1", {}, t("Describe a vessel")),
    h("section", {}, h("div", { class: "fields" }, labelled(t("start from an example"), example, true), labelled(t("or open a design file"), upload, true))),
    hullUpload(problem, redraw),
    h("form", { class: "card" }, inputs,
      h("p", { class: "note" }, t("What is left blank is estimated, or takes its default.")),
      problem,
      h("div", { class: "actions" },
        action(t("Calculate"), () => submit((each) => each), problem, { class: "primary", type: "submit", id: "run" }),
        action(t("Save the file"), () => save(new Blob([text.value]), "design.json"), problem))),
    study,
    h("details", { open: !file.mission }, h("summary", {}, t("The whole file")), text));
  redraw();
  await shown(() => mark(view, pending.splice(0)), problem);
}
