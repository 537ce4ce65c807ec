// Past runs and studies, and two designs side by side.
import { ask } from "./api.js";
import { action, h, problemBox, status, table } from "./dom.js";
import { headlines } from "./run.js";
import { at, language, number, sentence, t } from "./words.js";

async function listing(collection, title, first = []) {
  const [rows, holder, problem] = [[], h("div"), problemBox()];
  let cursor = null;
  const load = async () => {
    const page = await ask(`${collection}?${new URLSearchParams({ limit: 25, ...(cursor && { cursor }) })}`);
    rows.push(...page.items);
    more.hidden = !(cursor = page.next_cursor);
    holder.replaceChildren(rows.length ? table(rows, [
      ...first,
      [t("name"), (run) => h("a", { href: `#/${collection}/${run.id}` }, run.name)],
      [t("verdict"), (run) => status(run.verdict ?? run.status.replace("running", "in progress"))],
      [t("date"), (run) => new Date(run.created_at).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" })],
      [t("kind"), (run) => t(run.kind.replace("_", " "))],
    ]) : h("p", { class: "note" }, t("None yet.")));
  };
  const more = action(t("Show more"), load, problem);
  await load();
  return h("section", {}, h("h2", {}, t(title)), holder, problem, more);
}

export async function history(view) {
  const chosen = new Set();
  const compare = h("button", { id: "compare", class: "primary", disabled: true, onclick: () => (location.hash = `#/compare/${[...chosen].sort().join("/")}`) }, t("Compare two designs"));
  const tick = (run) => run.verdict && ["design", "brief", "fix"].includes(run.kind) && h("input", {
    type: "checkbox", checked: chosen.has(run.id), "aria-label": `${t("compare")}: ${run.name}`,
    onchange: ({ target }) => {
      chosen[target.checked ? "add" : "delete"](run.id);
      compare.disabled = chosen.size !== 2;
    },
  });
  const lists = await Promise.all([listing("runs", "Runs", [[t("compare"), tick]]), listing("studies", "Studies")]);
  view.append(h("h1", {}, t("Past runs")), compare, ...lists);
}

function leaves(value, path = "") {
  if (value === null || typeof value !== "object") return [path];
  return Object.entries(value).flatMap(([name, each]) => leaves(each, path ? `${path}.${name}` : name));
}

export async function comparison(view, ...ids) {
  const [a, b] = await Promise.all(ids.map(async (id) => (await ask(`runs/${id}`)).result));
  if (!a?.particulars || !b?.particulars) throw new Error(t("Only finished designs can be compared."));
  const units = [a, b].map((result) => Object.fromEntries(headlines(result).map(([path, , unit]) => [path, unit])));
  const change = ([path]) => {
    const [before, after] = [at(a, path), at(b, path)];
    const comparable = typeof before === "number" && typeof after === "number" && units[0][path] === units[1][path];
    return comparable && after !== before ? `${after > before ? "+" : ""}${number(after - before, before)} ${units[0][path]}` : "";
  };
  const sides = (cell) => [a, b].map((result, i) => [`${"AB"[i]}: ${result.name}`, (row) => cell(result, row, i), true]);
  const inputs = [...new Set([a, b].flatMap((result) => leaves(result.design)))].filter((path) => at(a.design, path) !== at(b.design, path));
  const failures = [...new Set([...a.checks, ...b.checks].filter((check) => check.status === "fail").map((check) => check.name))];
  const outcome = (result, name) => result.checks.filter((check) => check.name === name).map((check) => check.status).sort()[0];
  view.append(
    h("h1", {}, t("Comparison")),
    h("div", { class: "actions" }, [a, b].map((result, i) => h("a", { class: `verdict ${result.verdict}`, href: `#/runs/${ids[i]}` }, `${"AB"[i]}: ${t(result.verdict)}`))),
    h("section", {}, h("h2", {}, t("Particulars")), table(headlines(a), [
      [t("item"), ([, name]) => sentence(name)],
      ...sides((result, [path], i) => at(result, path) != null && `${number(at(result, path))} ${units[i][path]}`),
      ["B − A", change, true]])),
    failures.length ? h("section", {}, h("h2", {}, t("Failed checks")), table(failures, [
      [t("check"), t], ...sides((result, name) => outcome(result, name) && status(outcome(result, name)))])) : "",
    h("section", {}, h("h2", {}, t("Inputs that differ")), table(inputs, [
      [t("field"), (path) => path.replaceAll(".", ".\u200b")],
      ...sides((result, path) => {
        const value = at(result.design, path);
        return typeof value === "number" ? value.toLocaleString(language, { maximumFractionDigits: 7 }) : typeof value === "object" && value ? "…" : String(value ?? "–").slice(0, 40);
      })])));
}
