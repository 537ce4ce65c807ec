// Past runs and studies.
import { ask } from "./api.js";
import { action, h, problemBox, status, table } from "./dom.js";
import { language, t } from "./words.js";

async function listing(collection, title, first = []) {
  const [rows, holder, problem] = [[], h("div"), problemBox()];
  let cursor = null;
  const load = async () => {
    const page = await ask(`${collection}?${new URLSearchParams({ limit: "25", ...(cursor && { cursor }) })}`);
    rows.push(...page.items);
    cursor = page.next_cursor;
    more.hidden = !cursor;
    holder.replaceChildren(
      rows.length
        ? table(rows, [
            ...first,
            [t("name"), (run) => h("a", { href: `#/${collection}/${run.id}` }, run.name)],
            [t("verdict"), (run) => status(run.verdict ?? run.status.replace("running", "in progress"))],
            [
              t("date"),
              (run) => new Date(run.created_at).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" }),
            ],
            [t("kind"), (run) => t(run.kind.replace("_", " "))],
          ])
        : h("p", { class: "note" }, t("None yet.")),
    );
  };
  const more = action(t("Show more"), load, problem);
  await load();
  return h("section", {}, h("h2", {}, t(title)), holder, problem, more);
}

export async function history(view) {
  const chosen = new Set();
  const compare = h(
    "button",
    {
      id: "compare",
      class: "primary",
      disabled: true,
      onclick: () => location.assign(`#/compare/${[...chosen].sort().join("/")}`),
    },
    t("Compare two to four designs"),
  );
  const tick = (run) =>
    run.verdict &&
    ["design", "brief", "fix"].includes(run.kind) &&
    h("input", {
      type: "checkbox",
      checked: chosen.has(run.id),
      "aria-label": `${t("compare")}: ${run.name}`,
      onchange: ({ target }) => {
        chosen[target.checked ? "add" : "delete"](run.id);
        compare.disabled = chosen.size < 2 || chosen.size > 4;
      },
    });
  const lists = await Promise.all([listing("runs", "Runs", [[t("compare"), tick]]), listing("studies", "Studies")]);
  view.append(h("h1", {}, t("Past runs")), compare, ...lists);
}
