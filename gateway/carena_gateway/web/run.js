// One run or study: its progress, then its result.
import { ask, send } from "./api.js";
import { action, h, problemBox, save, shown, status, table } from "./dom.js";
import { edit } from "./editor.js";
import { studyResult } from "./study.js";
import { viewer } from "./viewer.js";
import { at, criterion, label, language, number, sentence, t } from "./words.js";

const UNITS = { deg: "°", m2: "m²" };
const CHECK_COLUMNS = () => {
  const figure = (name) => (check) => number(check[name], Math.max(Math.abs(check.required), Math.abs(check.actual)) + 1e-9 * !Number.isInteger(check.actual));
  return [
    [t("check"), (check) => criterion(check)[0]],
    [t("case"), (check) => [check.case, check.note].filter(Boolean).map(t).join("; ")],
    [t("clause"), (check) => `${t(check.rule)}, ${t(check.clause)}${check.unverified ? " †" : ""}`],
    [t("required"), (check) => check.comparison && `${check.comparison === ">=" ? "≥" : "≤"} ${figure("required")(check)}`, true],
    [t("actual"), figure("actual"), true],
    [t("margin"), figure("margin"), true],
    [t("unit"), (check) => UNITS[check.unit] ?? t(check.unit)],
    [t("status"), (check) => status(check.status)],
  ];
};

/** Path, name and unit of each headline figure. */
export function headlines(result) {
  const sums = ["build_cost", "break_even_fare"].map((name) => [`economics.${name}`, label(name)[0], result.economics.currency]);
  const draft = result.particulars.draft_above_keel_m == null ? "draft_m" : "draft_above_keel_m";
  const names = Object.keys(result.particulars).filter((name) => result.particulars[name] != null && (name === draft || !name.startsWith("draft_")));
  const figures = names.map((name) => [`particulars.${name}`, ...label(name === draft ? "draft_m" : name)]);
  return [...figures, ["propulsion.fuel_per_trip_l", ...label("fuel_per_trip_l")], ...sums];
}

async function follow(view, address) {
  const [text, problem] = [h("p", { role: "status" }), problemBox()];
  let run = await ask(address);
  const cancel = action(t("Cancel"), () => send(`${address}/cancel`, { method: "POST" }), problem);
  view.append(h("h1", {}, run.name), h("section", {}, h("progress"), text, problem, cancel));
  while (view.isConnected && ["queued", "running"].includes(run.status)) {
    text.textContent = t(run.progress ?? (run.status === "queued" ? "queued" : "in progress"));
    run = await ask(address, { headers: { Prefer: "wait=0.3" } });
  }
  view.replaceChildren(h("h1", {}, run.name));
  return run;
}

function downloads(address, result, problem) {
  const files = [["PDF", "report?format=pdf", "report.pdf"], ["HTML", "report?format=html", "report.html"], ["XLSX", "report?format=xlsx", "report.xlsx"]];
  if (result.kind === "design") {
    files.push([t("Lines, DXF"), "drawings/lines?", "lines.dxf"], [t("Arrangement, DXF"), "drawings/arrangement?", "arrangement.dxf"], [t("Bill, XLSX"), "bom?format=xlsx", "bom.xlsx"]);
  }
  return files.map(([text, part, filename]) => action(text, async () => {
    save(await (await send(`${address}/${part}${part.startsWith("bom") ? "" : `&lang=${language}`}`)).blob(), filename);
  }, problem));
}

function report(address, open) {
  const [problem, waiting] = [problemBox(), h("progress")];
  const load = () => shown(async () => {
    const page = await (await send(`${address}/report?lang=${language}`)).blob();
    waiting.replaceWith(h("iframe", { title: t("The full report"), sandbox: "allow-same-origin", src: URL.createObjectURL(page) }));
  }, problem);
  const details = h("details", { open }, h("summary", {}, t("The full report")), problem, waiting);
  details.addEventListener("toggle", load, { once: true });
  return details;
}

function findings({ checks, coverage, warnings: every }) {
  const warnings = every.filter((each) => each.code !== "verdict.not_assessed");
  const remedy = [t("remedy"), (check) => criterion(check)[1]];
  const gaps = [CHECK_COLUMNS()[0], [t("rule"), (check) => t(check.rule)], [t("why"), (check) => t(check.note)], remedy];
  const failed = checks.filter((check) => check.status === "fail");
  const detail = (each) => [each.subject && t(each.subject), `${number(each.value)} ${UNITS[each.unit] ?? each.unit}`.trim()].filter(Boolean).join("; ");
  return [
    failed.length > 0 && h("section", {}, h("h2", {}, t("Failed checks")), table(failed, [...CHECK_COLUMNS().slice(0, -1), remedy])),
    coverage && h("p", {}, `${t("The verdict covers")}: ${coverage.rule_books.map(t).join("; ")}.`),
    coverage?.not_assessed.length > 0 && h("section", {}, h("h2", {}, t("Not assessed")), table(coverage.not_assessed, gaps)),
    warnings.length > 0 && h("section", {}, h("h2", {}, t("Warnings")), warnings.map((each) =>
      h("p", { class: "warning" }, `${t(each.message)} ${detail(each) && `(${detail(each)})`} ${t(each.remedy)}`))),
    h("details", {}, h("summary", {}, `${t("Checks")} (${checks.length})`), table(checks, CHECK_COLUMNS()),
      h("p", { class: "note" }, t("† The check rests on a constant that was not confirmed in the rule's text."))),
  ];
}

function designResult(result) {
  const figures = headlines(result).filter(([path]) => at(result, path) != null).map(([path, name, unit]) =>
    h("div", {}, h("dt", {}, sentence(name)), h("dd", {}, `${number(at(result, path))} ${unit}`)));
  return h("div", {},
    h("div", { class: "columns" }, viewer(result), h("section", {}, h("h2", {}, t("Particulars")), h("dl", {}, figures))),
    findings(result));
}

export async function runView(view, collection, id) {
  const [address, problem] = [`${collection}/${id}`, problemBox()];
  const { result, error, status: ending } = await follow(view, address);
  const reopen = action(t("Edit"), async () => edit(result?.kind === "design" ? result.design : await ask(`${address}/input`), error?.errors), problem, { id: "edit", class: "primary" });
  if (!result) {
    view.append(h("p", { class: "problem" }, error?.detail ?? t(ending)), problem, reopen);
    return;
  }
  const verdict = h("span", { class: `verdict ${result.verdict}` }, t(`Verdict: ${result.verdict}`));
  const body = { design: () => designResult(result), study: () => studyResult(address, result, problem) }[result.kind];
  view.append(h("div", { class: "actions" }, verdict, reopen, downloads(address, result, problem)), problem, body?.() ?? "", report(address, !body));
}
