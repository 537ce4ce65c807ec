// A form for any kind of file, made from its schema. The common inputs come first, and the rest fold away.
import { field, nameOf, ticks } from "./controls.js";
import { choice, h, labelled } from "./dom.js";
import { draft, put } from "./draft.js";
import { dictionary, list } from "./lists.js";
import { fieldsOf, helpOf, isScalar, isTuple, kindName, nodeAt, resolved, rootShape, shapeOf } from "./schema.js";
import { at, message, option, sentence, t, trail } from "./words.js";

const SIZES = ["length_m", "beam_m", "depth_m"];
const within = (block, ...names) => names.map((name) => `${block}.${name}`);
const COMMON = () => [
  [
    t("Vessel"),
    [
      "name",
      "hull_type",
      "hull.kind",
      ...within("hull", ...SIZES, "demihull.kind"),
      ...within("hull.demihull", ...SIZES),
      "hull.centreline_spacing_m",
    ],
  ],
  [
    t("Mission"),
    [
      ...within("mission", "vessel_type", "service_area", "speed_kn", "passengers", "crew", "cargo_t"),
      "water.kind",
      "water.depth_m",
    ],
  ],
  [t("Structure and machinery"), ["structure.material", ...within("propulsion", "drive", "shafts", "bollard_pull_n")]],
];
const TABLES = ["weights", "arrangement.tanks", "structure.bulkheads_x_m"];

/** A hull of another kind keeps the sizes that it shares, and a catamaran takes it as its demihull. */
function ofKind(member, value = {}) {
  const one = value.demihull ?? value.base ?? value;
  const sizes = Object.fromEntries(SIZES.filter((name) => one[name] !== undefined).map((name) => [name, one[name]]));
  const rounded = (share) => sizes.length_m && Number((share * sizes.length_m).toFixed(1));
  if (member.properties.demihull)
    return {
      kind: kindName(member),
      demihull: { kind: "demihull", ...sizes, beam_m: rounded(0.09) },
      centreline_spacing_m: rounded(0.23),
    };
  if (member.properties.base) return { kind: kindName(member), base: one };
  const shared = Object.entries(member.properties.length_m ? sizes : value).filter(
    ([name]) => name in member.properties,
  );
  return { ...Object.fromEntries(shared), kind: kindName(member) };
}

export class Form {
  /** `changed` is called after every edit. */
  constructor(changed) {
    this.changed = changed;
    this.node = h("div");
    /** The design with its estimates stated, from the last preview. */
    this.estimates = {};
    this.notes = new Map();
    this.opened = new Map();
    this.watchers = [];
    this.first = new Set();
  }

  /** `update` runs now, and again after each edit and each preview. */
  watch(update) {
    this.watchers.push(update);
    update();
  }

  refresh() {
    for (const update of this.watchers) update();
  }

  /** `reshaped` where the form itself must change with it. */
  change(path, value, reshaped = false) {
    put(path, value, (block) => nodeAt(draft.file, block)?.default != null);
    if (reshaped) this.draw();
    else this.refresh();
    this.changed();
  }

  title(path) {
    return sentence(/\.\d+$/.test(path) ? (at(draft.file, path)?.name ?? trail(path)) : nameOf(path));
  }

  kindChoice(path, node) {
    const value = at(draft.file, path);
    const oninput = ({ target }) => {
      const member = node.members.find((each) => kindName(each) === target.value);
      this.change(path, member && JSON.parse(JSON.stringify(ofKind(member, at(draft.file, path)))), true);
    };
    const options = node.members.map((each) => [kindName(each), option(kindName(each))]);
    const select = choice(
      { id: `${path}.kind`, oninput },
      [["", "…"], ...options],
      kindName(shapeOf(node, value) ?? {}),
    );
    const name = path.endsWith("demihull")
      ? t("form of each hull")
      : path.endsWith("hull")
        ? t("hull form")
        : t("kind");
    return labelled(name, select, { help: t("It decides which inputs follow.") });
  }

  /** The inputs of a block: single values in a grid, and then its own blocks and lists. */
  block(path, node) {
    const inner = (name) => (path ? `${path}.${name}` : name);
    const own = fieldsOf(shapeOf(node, at(draft.file, path))).filter(({ name }) => !this.first.has(inner(name)));
    own.sort((a, b) => Number(b.name === "name") - Number(a.name === "name"));
    const single = ({ node: each }) => isScalar(each) || isTuple(each);
    const kind = node.members && !this.first.has(inner("kind")) && this.kindChoice(path, node);
    return [
      h(
        "div",
        { class: "fields" },
        kind,
        own.filter(single).map((each) => field(this, inner(each.name), each.node)),
      ),
      own.filter((each) => !single(each)).map((each) => this.part(inner(each.name), each.node)),
    ];
  }

  /** A block that is there or not, such as the damage cases or a battery. */
  switched(path, node) {
    const included = at(draft.file, path) != null;
    const box = h("input", {
      id: `${path}-on`,
      type: "checkbox",
      checked: included,
      onchange: () => this.change(path, included ? undefined : {}, true),
    });
    return [
      h("label", { class: "tick" }, box, ` ${t("Include")}: ${nameOf(path)}`),
      included && this.block(path, node),
    ];
  }

  holdsStated(path) {
    const value = at(draft.file, path);
    if (value == null || this.first.has(path)) return false;
    if (typeof value !== "object" || Array.isArray(value) || !Object.keys(value).length) return true;
    const isStated = (name) => name.includes(".") || this.holdsStated(`${path}.${name}`); // a variant's keys are paths
    return Object.keys(value).some((name) => !["kind", "id"].includes(name) && isStated(name));
  }

  /** It is open where it holds a stated value, and is only built once it is opened. */
  part(path, node) {
    if (node.type === "array" && resolved(node.items).enum) return ticks(this, path, node);
    const contents = () => {
      if (node.type === "array") return list(this, path, node);
      if (!node.properties && !node.members) return dictionary(this, path, node);
      return node.nullable && !node.members ? this.switched(path, node) : this.block(path, node);
    };
    const open =
      this.opened.get(path) ??
      (this.holdsStated(path) || (Boolean(node.mandatory) && at(draft.file, path) === undefined));
    const hint = h(
      "p",
      { class: "help", id: `${path}-help`, "data-help": node.description ? helpOf(node) : "" },
      node.description && helpOf(node),
    );
    const details = h("details", { id: path, open, class: "part" }, h("summary", {}, this.title(path)), hint);
    const fill = () => details.open && details.children.length === 2 && details.append(h("div", {}, contents()));
    details.addEventListener("toggle", () => {
      this.opened.set(path, details.open);
      fill();
    });
    fill();
    return details;
  }

  draw() {
    const focused = document.activeElement?.id;
    const common =
      draft.file.mission || !draft.file.kind || ["design", "brief"].includes(draft.file.kind) ? COMMON() : [];
    const input = (path) => {
      const union = path.endsWith("hull.kind") && nodeAt(draft.file, path.replace(/\.kind$/, ""));
      const node = !path.endsWith("hull.kind") && nodeAt(draft.file, path);
      if (union || node) this.first.add(path);
      return union ? this.kindChoice(path.replace(/\.kind$/, ""), union) : node && field(this, path, node);
    };
    [this.watchers, this.first] = [[], new Set()];
    const first = common.map(([title, paths]) =>
      h("fieldset", {}, h("legend", {}, title), h("div", { class: "fields" }, paths.map(input))),
    );
    const tables = common.length ? TABLES.map((path) => this.part(path, nodeAt(draft.file, path))) : [];
    for (const path of common.length ? TABLES : []) this.first.add(path);
    this.node.replaceChildren(
      h(
        "div",
        {},
        first,
        tables,
        common.length > 0 && h("h2", {}, t("Every other input")),
        this.block("", rootShape(draft.file)),
      ),
    );
    document.getElementById(focused ?? "")?.focus({ preventScroll: true });
  }

  /** Opens the way to an input, or to the nearest block that holds it. Returns that element. */
  reveal(wanted) {
    const twin = wanted.replace(/^hull\./, "hull.demihull.");
    const names = (!nodeAt(draft.file, wanted) && nodeAt(draft.file, twin) ? twin : wanted).split(".");
    const paths = names.map((_, index) => names.slice(0, index + 1).join("."));
    if (!document.getElementById(paths.at(-1))?.checkVisibility()) {
      for (const path of paths) this.opened.set(path, true);
      this.draw();
    }
    return paths.map((path) => document.getElementById(path)).findLast((each) => this.node.contains(each));
  }

  goTo(path) {
    const found = this.reveal(path);
    (found?.matches("details") ? found.querySelector("summary") : found)?.focus();
    found?.scrollIntoView({ block: "center" });
  }

  /** Shows each error at its input, and returns the texts of those that have no line of their own. */
  mark(errors, reveal = false) {
    for (const each of this.node.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
    for (const each of this.node.querySelectorAll(".error")) {
      each.classList.remove("error");
      each.textContent = each.dataset.help;
    }
    const paths = errors.map(({ pointer }) =>
      pointer
        .slice(1)
        .replaceAll("/", ".")
        .replace(draft.file.design ? /^$/ : /^design\./, ""),
    );
    if (reveal) for (const path of paths.filter(Boolean)) this.reveal(path);
    return errors.flatMap(({ detail }, index) => {
      const [input, hint] = [document.getElementById(paths[index]), document.getElementById(`${paths[index]}-help`)];
      const text = message(detail.replace(/ \(got .*\)$/, ""));
      input?.setAttribute("aria-invalid", "true");
      hint?.classList.add("error");
      if (hint) hint.textContent = text;
      return hint?.checkVisibility() ? [] : [[paths[index] && trail(paths[index]), text].filter(Boolean).join(": ")];
    });
  }
}
