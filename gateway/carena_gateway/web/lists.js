// Lists as tables, which take a paste from a spreadsheet.
import { attempt } from "./api.js";
import { control, handBack, nameOf, tuple } from "./controls.js";
import { h, problemBox, shown } from "./dom.js";
import { draft } from "./draft.js";
import { entryOf, fieldsOf, helpOf, isScalar, isTuple, parsed, resolved } from "./schema.js";
import { at, heading, language, message, sentence, t } from "./words.js";

// These the server reads, with their units, their totals and headers in either language.
const READERS = {
  WeightItem: "weights",
  Engine: "engines",
  Gearbox: "gearboxes",
  Price: "prices",
  ItemCode: "item-codes",
  CrossCurveRow: "cross-curves",
  OpenWaterRow: "open-water",
};
const [MOST_COLUMNS, MOST_ROWS] = [12, 200];
const FIRST = ["name", "contents", "mass_kg", "lcg_m", "tcg_m", "vcg_m", "x_m", "y_m", "z_m"];

const inCell = (node) => isScalar(node) || isTuple(node);
const rank = ({ name, node }) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length + Number(!node.mandatory));

function columnsOf(item) {
  return item.properties
    ? fieldsOf(item)
        .filter(({ node }) => inCell(node))
        .sort((a, b) => rank(a) - rank(b))
    : [{ name: "", node: item }];
}

/** Cells in the order of the columns, or under a header of the fields' names or labels. */
function rowsFrom(lines, item) {
  const all = columnsOf(item);
  const named = (cell) =>
    all.find(({ name }) => [name, heading(name)].some((each) => each.toLowerCase() === cell.trim().toLowerCase()));
  const headed = item.properties && lines[0].some(named);
  const unknown = headed && lines[0].find((cell) => cell.trim() && !named(cell));
  if (unknown) throw new Error(`${t("This column is not known")}: ${unknown}`);
  const slots = headed
    ? lines[0].map((cell, i) => (cell.trim() ? named(cell) : named(lines[0][i - 1] ?? "")))
    : all.flatMap((each) => (each.node.prefixItems ?? [0]).map(() => each));
  return lines.slice(Number(Boolean(headed))).map((cells) => {
    if (cells.slice(slots.length).some((cell) => cell.trim()))
      throw new Error(t("A pasted row has more cells than the table has columns."));
    const row = {};
    for (const [index, { name, node }] of slots.entries()) {
      const value = parsed(cells[index] ?? "", isTuple(node) ? undefined : node);
      if (value !== undefined) row[name] = isTuple(node) ? [...(row[name] ?? []), value] : value;
    }
    return item.properties ? row : row[""];
  });
}

async function pastedRows(text, item, notes) {
  const lines = text
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .map((line) => line.split("\t"));
  if (!lines.length) return [];
  if (item.type === "array" && !isTuple(item)) return lines.map((cells) => cells.map((cell) => parsed(cell)));
  if (READERS[item.title] && !lines[0].some((cell) => typeof parsed(cell) === "number")) {
    const read = await attempt(`tables/${READERS[item.title]}?filename=paste.csv`, new Blob([text]));
    notes.push(...[...(read.notes ?? []), ...(read.warnings ?? [])].map((each) => message(each.message)));
    const isDefault = ([name, value]) => value === null || value === item.properties[name]?.default;
    return read.rows.map((row) => Object.fromEntries(Object.entries(row).filter((entry) => !isDefault(entry))));
  }
  return rowsFrom(!item.properties && !isTuple(item) ? lines.flat().map((cell) => [cell]) : lines, item);
}

const remover = (form, path, name) =>
  h(
    "button",
    {
      type: "button",
      class: "back",
      "aria-label": `${t("Remove")}: ${name}`,
      onclick: () => form.change(path, undefined, true),
    },
    "×",
  );

function grid(form, path, item, count) {
  const [columns, rest] = [columnsOf(item), fieldsOf(item).filter(({ node }) => !inCell(node))];
  const cell = (row, { name, node }) => {
    const [own, label] = [
      [path, row, name].filter((part) => part !== "").join("."),
      `${sentence(nameOf(name ? `${path}.0.${name}` : path))}, ${t("row")} ${row + 1}`,
    ];
    const inputs = isTuple(node)
      ? h("div", { class: "joined" }, tuple(form, own, node, label))
      : control(form, own, node, { "aria-label": label });
    return h("td", { class: isTuple(node) ? "pair" : node.type }, inputs);
  };
  const more = (row) =>
    rest.length > 0 &&
    h(
      "tr",
      {},
      h(
        "td",
        { colspan: columns.length + 1 },
        rest.map(({ name, node }) => form.part(`${path}.${row}.${name}`, node)),
      ),
    );
  return h(
    "div",
    { class: "scroll" },
    h(
      "table",
      { class: "grid" },
      h(
        "tr",
        {},
        h("td"),
        columns.map(({ name, node }) =>
          h("th", { title: helpOf(node) }, sentence(nameOf(name ? `${path}.0.${name}` : path))),
        ),
      ),
      Array.from({ length: count }, (_, row) => [
        h(
          "tr",
          {},
          h("td", {}, remover(form, `${path}.${row}`, `${t("row")} ${row + 1}`)),
          columns.map((each) => cell(row, each)),
        ),
        more(row),
      ]),
    ),
  );
}

function rowsOf(form, path, item, rows) {
  const count = Math.min(rows.length, MOST_ROWS);
  const cut = rows.length > count && h("p", { class: "note" }, t("The other rows are in the text."));
  if (item.type === "array" && !isTuple(item)) {
    const oninput = ({ target }) =>
      form.change(
        path,
        target.value
          .split("\n")
          .filter((line) => line.trim())
          .map((line) =>
            line
              .trim()
              .split(/\s+/)
              .map((cell) => parsed(cell)),
          ),
      );
    const text = rows.map((row) => row.join("\t")).join("\n");
    return h(
      "textarea",
      { rows: 8, "aria-label": nameOf(path), oninput },
      language === "en" ? text : text.replaceAll(".", ","),
    );
  }
  if (
    !item.members &&
    columnsOf(item).length <= MOST_COLUMNS &&
    !fieldsOf(item).some(({ node }) => node.mandatory && !inCell(node))
  )
    return [count > 0 && grid(form, path, item, count), cut];
  const card = (index) =>
    h(
      "div",
      { class: "row" },
      remover(form, `${path}.${index}`, `${t("row")} ${index + 1}`),
      form.part(`${path}.${index}`, { ...item, mandatory: true }),
    );
  return [Array.from({ length: count }, (_, index) => card(index)), cut];
}

export function list(form, path, node) {
  const [item, problem, rows] = [resolved(node.items), problemBox(), at(draft.file, path) ?? []];
  const now = () => at(draft.file, path) ?? [];
  const paste = (text) =>
    shown(async () => {
      const notes = [];
      const added = await pastedRows(text, item, notes);
      form.notes.set(path, notes.join("\n"));
      form.change(path, [...now().filter((row) => JSON.stringify(row) !== "{}"), ...added], true);
    }, problem);
  const onpaste = (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\n]/.test(text.trim()) || event.target.matches("textarea:not(.paste)")) return;
    event.preventDefault();
    event.stopPropagation();
    paste(text);
  };
  const blank = item.properties ? {} : item.type === "array" ? [] : 0;
  const add = h(
    "button",
    { type: "button", id: `${path}-add`, onclick: () => form.change(path, [...now(), structuredClone(blank)], true) },
    t("Add a row"),
  );
  const keep = h(
    "button",
    { type: "button", onclick: () => form.change(path, structuredClone(at(form.estimates, path)), true) },
    t("Start from the estimate"),
  );
  form.watch(() => {
    keep.hidden = !(at(form.estimates, path)?.length > now().length);
  });
  const target = h("textarea", {
    class: "paste",
    id: `${path}-paste`,
    rows: 1,
    placeholder: t("Paste rows from a spreadsheet"),
    "aria-label": `${t("Paste rows from a spreadsheet")}: ${nameOf(path)}`,
    onchange: (event) => paste(event.target.value),
  });
  return h(
    "div",
    { onpaste },
    rowsOf(form, path, item, rows),
    problem,
    h("p", { class: "note" }, form.notes.get(path)),
    h("div", { class: "actions" }, add, keep, !node.mandatory && handBack(form, path, nameOf(path)), target),
  );
}

/** Values under names that the user gives. */
export function dictionary(form, path, node) {
  const [entry, entries] = [{ ...entryOf(node), mandatory: true }, at(draft.file, path) ?? {}];
  const name = h("input", {
    id: `${path}-name`,
    "aria-label": `${t("name")}: ${nameOf(path)}`,
    placeholder: Object.keys(at(form.estimates, path) ?? {})[0] ?? t("name"),
  });
  const replace = (key, value) =>
    form.change(
      path,
      JSON.parse(JSON.stringify({ ...at(draft.file, path), [key]: value })),
      value === undefined || !(key in entries),
    );
  const add = () =>
    name.value.trim() &&
    replace(name.value.trim(), at(form.estimates, path)?.[name.value.trim()] ?? (entry.properties ? {} : 0));
  const row = ([key, value]) => {
    const oninput = ({ target }) => replace(key, parsed(target.value, entry) ?? null); // a name may hold dots
    const input =
      isScalar(entry) &&
      h(
        "label",
        { class: "joined" },
        key,
        h("input", { value: typeof value === "object" ? JSON.stringify(value) : value, oninput }),
      );
    return h(
      "div",
      { class: "row" },
      h(
        "button",
        {
          type: "button",
          class: "back",
          "aria-label": `${t("Remove")}: ${key}`,
          onclick: () => replace(key, undefined),
        },
        "×",
      ),
      input || form.part(`${path}.${key}`, entry),
    );
  };
  return h(
    "div",
    {},
    Object.entries(entries).map(row),
    h("div", { class: "joined" }, name, h("button", { type: "button", onclick: add }, t("Add"))),
  );
}
