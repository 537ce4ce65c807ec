// Elements are built from nodes and text, never from markup, so that a user's text stays text.
import { message, sentence, t } from "./words.js";

const SVG_TAGS = new Set(["svg", "line", "text", "circle", "title", "polyline", "path"]);

/** @returns {any} */
export function h(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

/** An error takes the place of the help. */
export function labelled(text, control, { wide = false, help = "", beside = null } = {}) {
  const hint = h("p", { class: "help", id: `${control.id}-help`, "data-help": help, title: help }, help);
  control.setAttribute("aria-describedby", hint.id);
  const label = h("label", { for: control.id }, sentence(text));
  return h(
    "div",
    { class: wide && "wide" },
    label,
    beside ? h("div", { class: "joined" }, control, beside) : control,
    hint,
  );
}

/** `options` holds pairs of value and text. */
export function choice(attributes, options, chosen) {
  return h(
    "select",
    attributes,
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

/** A column is its heading, a function from a row to its cell, and whether it is numeric. */
export function table(rows, columns, look = "") {
  const style = (numeric) => ({ class: numeric && "n" });
  return h(
    "div",
    { class: "scroll", tabindex: 0 },
    h(
      "table",
      { class: look },
      h(
        "tr",
        {},
        columns.map(([heading, , numeric]) => h("th", style(numeric), sentence(heading))),
      ),
      rows.map((row) =>
        h(
          "tr",
          {},
          columns.map(([heading, cell, numeric]) =>
            h("td", { ...style(numeric), "data-label": sentence(heading) }, cell(row)),
          ),
        ),
      ),
    ),
  );
}

export const status = (word) => h("span", { class: word }, t(word.replace("_", " ")));

/** A button that waits for its action, and shows what went wrong in `problem`. */
export function action(text, act, problem, attributes = {}) {
  const button = h(
    "button",
    {
      type: "button",
      ...attributes,
      onclick: async (event) => {
        event.preventDefault();
        if (button.ariaBusy === "true") return;
        button.ariaBusy = "true";
        await shown(act, problem);
        button.ariaBusy = "false";
      },
    },
    text,
  );
  return button;
}

export async function shown(act, problem) {
  problem.textContent = "";
  try {
    await act();
  } catch (error) {
    problem.textContent = message(error.message);
    problem.scrollIntoView({ block: "nearest" });
  }
}

export const problemBox = () => h("p", { class: "problem", role: "alert" });

export function save(blob, filename) {
  const link = h("a", { href: URL.createObjectURL(blob), download: filename });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** An SVG from the server is shown as an image, in which nothing can run. */
export const svgAddress = (svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

export const fileName = (name, ending) => {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return [...words.slice(0, 12), ending].join("-").replace("-.", ".");
};

/** Buttons of which one is pressed. `options` holds pairs of value and text. */
export function tabs(options, chosen, choose) {
  const buttons = options.map(([value, text]) =>
    h(
      "button",
      {
        type: "button",
        "aria-pressed": String(value === chosen),
        onclick: ({ target }) => {
          for (const each of buttons) each.ariaPressed = String(each === target);
          choose(value);
        },
      },
      text,
    ),
  );
  return h("div", { class: "tabs" }, buttons);
}
