// The editor: the form, the live drawing beside it, and the file's text.
import { ask, start } from "./api.js";
import { action, fileName, h, problemBox, save, shown } from "./dom.js";
import { draft, kindOf, noteRun, openText, redo, steps, textOf, undo } from "./draft.js";
import { Form } from "./form.js";
import { Live, subjectOf } from "./live.js";
import { loadSchema } from "./schema.js";
import { studyForm } from "./study_form.js";
import { hullUpload } from "./upload.js";
import { t } from "./words.js";

let arrival = null;

/** Opens the editor once `load` has put a file in the draft. `then` gets the form, to go to an input or mark errors. */
export async function edit(load = () => {}, then = null) {
  await load();
  arrival = then;
  location.hash = "#/edit";
}

export const asFix = (design) => ({ kind: "fix", name: design.name, design: design.design ?? design });

function textView(problem, reread) {
  const text = h("textarea", { id: "text", rows: 22, spellcheck: "false", "aria-label": t("The whole file") });
  const details = h("details", { ontoggle: () => refresh() }, h("summary", {}, t("The whole file")), text);
  let written = "";
  const refresh = () =>
    details.open &&
    text.value === written &&
    shown(async () => {
      const fresh = await textOf();
      if (text.value === written) [text.value, written] = [fresh, fresh];
    }, problem);
  const read = async () => {
    if (text.value === written) return;
    await openText(text.value, t("The whole file"));
    written = text.value;
    reread();
  };
  text.onchange = () => shown(read, problem);
  return { details, refresh, read };
}

export async function editor(view) {
  if (!draft) return location.replace("#/");
  await loadSchema();
  const problem = problemBox();
  const changed = () => {
    [back.disabled, on.disabled] = [!steps().back, !steps().on];
    study.hidden = kindOf(draft.file) !== "design";
    live.update();
    text.refresh();
  };
  const redraw = () => {
    form.draw();
    changed();
  };
  const submit = async (wrap = (file) => file) => {
    await text.read();
    const body = wrap(draft.file);
    const { errors } = await ask("documents/check", { body });
    const homeless = form.mark(errors, true);
    view.querySelector("[aria-invalid]")?.focus();
    if (homeless.length) throw new Error(homeless.join("\n"));
    if (errors.length) return;
    const address = await start(body);
    noteRun(address);
    location.hash = `#/${address}`;
  };
  const travel = (way) => () => {
    way();
    redraw();
  };
  const [form, text, study] = [new Form(changed), textView(problem, redraw), studyForm(submit)];
  const live = new Live(
    form,
    action(t("Find the smallest change that passes"), () => submit(asFix), problem),
  );
  const [back, on] = [action(t("Undo"), travel(undo), problem), action(t("Redo"), travel(redo), problem)];
  const saveFile = async () => {
    await text.read();
    save(new Blob([await textOf()]), fileName(String(draft.file.name ?? "design"), ".yaml"));
  };
  view.onkeydown = (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || event.target.matches("textarea"))
      return;
    event.preventDefault();
    travel(event.shiftKey ? redo : undo)();
  };
  const tools = h(
    "div",
    { class: "actions tools" },
    action(t("Calculate"), () => submit(), problem, { class: "primary", type: "submit", id: "run" }),
    back,
    on,
    action(t("Save the file"), saveFile, problem),
  );
  const inputs = h(
    "form",
    { class: "card" },
    tools,
    problem,
    h("p", { class: "note" }, t("What is left blank is estimated, or takes its default.")),
    form.node,
  );
  view.append(
    h("h1", { class: "unseen" }, t("Describe a vessel")),
    h(
      "div",
      { class: "editor" },
      h("div", {}, inputs, subjectOf(draft.file).length > 0 && hullUpload(redraw), study, text.details),
      live.node,
    ),
  );
  redraw();
  await shown(() => arrival?.(form), problem);
  arrival = null;
}
