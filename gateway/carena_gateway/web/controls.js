// One input for one value. `form` is what `form.js` shares among them.
import { choice, h, labelled } from "./dom.js";
import { draft } from "./draft.js";
import { helpOf, isNumeric, parsed, resolved, typed } from "./schema.js";
import { at, heading, option, t } from "./words.js";

const MATERIALS = [
  "frp",
  "frp_abs_basic",
  "frp_sandwich",
  "carbon",
  "carbon_sandwich",
  "plywood",
  "aluminium_5083",
  "aluminium_5086",
  "aluminium_6061",
  "aluminium_6082",
  "steel_a",
  "steel_ah32",
  "steel_ah36",
];
const NAMES = {
  "hull.demihull.beam_m": "hull_beam_m",
  "water.kind": "water",
  "hull.length_m": "length_m",
  "propulsion.max_diameter_m": "largest_propeller_m",
  "structure.rule": "structural_rule",
};

const OF_THE_WATER = /(water|legs\.\d+|seas\.\d+)\.depth_m$/;

export const nameOf = (path) =>
  heading(OF_THE_WATER.test(path) ? "water_depth_m" : (NAMES[path.replace(/^design\./, "")] ?? path));

function optionsOf(path, node) {
  if (node.type === "boolean") return [true, false];
  const own = at(draft.file, path.replace(/[^.]+$/, "materials")) ?? [];
  return /structure\.(\w+_)?material$/.test(path) ? [...MATERIALS, ...own.map((each) => each.name)] : node.enum;
}

const said = (value) => (typeof value === "boolean" ? (value ? t("yes") : t("no")) : option(value));

/** What holds where nothing is stated. */
export function fallback(form, path, node) {
  const value = at(form.estimates, path) ?? node.default;
  if (value == null || typeof value === "object") return node.mandatory ? "" : t("auto");
  return typeof value === "number" ? typed(Number(value.toPrecision(4))) : said(value);
}

function logo(form, path, attributes) {
  const onchange = ({ target }) => {
    const reader = new FileReader();
    reader.onload = () => form.change(path, reader.result, true);
    reader.readAsDataURL(target.files[0]);
  };
  return h("input", { ...attributes, type: "file", accept: "image/png,image/jpeg", onchange });
}

export function control(form, path, node, attributes = {}) {
  const [value, options] = [at(draft.file, path), optionsOf(path, node)];
  const own = { id: path, ...attributes };
  if (path.endsWith("title_block.logo")) return logo(form, path, own);
  if (options) {
    const all = [...new Set([...options, value ?? options[0]])];
    const oninput = ({ target }) =>
      form.change(
        path,
        all.find((each) => String(each) === target.value),
      );
    const select = choice(
      { ...own, oninput },
      [["", ""], ...all.map((each) => [String(each), said(each)])],
      String(value ?? ""),
    );
    form.watch(() => {
      select.options[0].textContent = node.mandatory ? "…" : `(${fallback(form, path, node)})`;
    });
    return select;
  }
  const oninput = ({ target }) => form.change(path, parsed(target.value, node));
  const shown = typeof value === "object" && value ? JSON.stringify(value) : typed(value);
  const input = h("input", {
    ...own,
    value: shown,
    inputmode: isNumeric(node) && (node.minimum ?? node.exclusiveMinimum) >= 0 && "decimal",
    autocomplete: "off",
    oninput,
  });
  form.watch(() => {
    input.placeholder = fallback(form, path, node);
  });
  return input;
}

/** A pair or a triple is stated whole, or not at all. */
export function tuple(form, path, node, name) {
  const inputs = node.prefixItems.map((each, index) => {
    const oninput = () => {
      const values = inputs.map((own) => parsed(own.value, resolved(each)) ?? null);
      form.change(path, values.every((own) => own === null) ? undefined : values);
    };
    const input = h("input", {
      id: index ? `${path}.${index}` : path,
      value: typed(at(draft.file, path)?.[index]),
      "aria-label": `${name} ${index + 1}`,
      oninput,
    });
    form.watch(() => {
      input.placeholder = typed((at(form.estimates, path) ?? node.default)?.[index]);
    });
    return input;
  });
  return inputs;
}

/** Shown only while the value is stated. */
export function handBack(form, path, name) {
  const text = `${t("Hand back to the estimate")}: ${name}`;
  const button = h(
    "button",
    { type: "button", class: "back", title: text, onclick: () => form.change(path, undefined, true) },
    h("span", { "aria-hidden": "true" }, "↺"),
    h("span", { class: "unseen" }, t("Hand back to the estimate")),
  );
  form.watch(() => {
    button.hidden = at(draft.file, path) === undefined;
  });
  return button;
}

export function field(form, path, node) {
  const name = nameOf(path);
  const help = path.endsWith("structure.material") ? t("Of the hull. Your own go under materials.") : helpOf(node);
  const back = node.mandatory ? null : handBack(form, path, name);
  if (!node.prefixItems)
    return labelled(name, control(form, path, node), { help, beside: back, wide: path === "name" });
  const [first, ...others] = tuple(form, path, node, name);
  return labelled(name, first, { help, beside: [others, back], wide: true });
}

/** Any number of a field's fixed choices. */
export function ticks(form, path, node) {
  const { enum: options } = resolved(node.items);
  const boxes = options.map((each) =>
    h("input", {
      type: "checkbox",
      checked: at(draft.file, path)?.includes(each),
      onchange: () =>
        form.change(
          path,
          options.filter((_, i) => boxes[i].checked),
        ),
    }),
  );
  const state = h("p", { class: "help" });
  form.watch(() => {
    const taken = at(draft.file, path) ? [] : (at(form.estimates, path) ?? node.default ?? []);
    state.textContent = `${helpOf(node)} ${taken.length ? `(${taken.map(option).join(", ")})` : ""}`;
  });
  return h(
    "fieldset",
    { id: path, class: "ticks", tabindex: -1 },
    h("legend", {}, form.title(path), handBack(form, path, nameOf(path))),
    options.map((each, i) => h("label", { class: "tick" }, boxes[i], ` ${option(each)}`)),
    state,
  );
}
