// Checks and warnings. A remedy's inputs are links.
import { h, status, table } from "./dom.js";
import { criterion, number, t, unitName } from "./words.js";

const PATH =
  /\b((?:hull|mission|structure|arrangement|stability|propulsion|resistance|economics|weights|water)(?:\.[a-z_0-9]*[a-z0-9])+)/;
const MOST_CARDS = 40;

/** `goTo` opens the editor at an input. */
const linked = (text, goTo) =>
  text
    .split(PATH)
    .map((part, index) =>
      index % 2 && goTo ? h("button", { type: "button", class: "link", onclick: () => goTo(part) }, part) : part,
    );

const value = (check, name) =>
  number(
    check[name],
    Math.max(Math.abs(check.required), Math.abs(check.actual)) + 1e-9 * Number(!Number.isInteger(check.actual)),
  );
const limit = (check) => check.comparison && `${check.comparison === ">=" ? "≥" : "≤"} ${value(check, "required")}`;
const caseOf = (check) => [check.case, check.note].filter(Boolean).map(t).join("; ");
const clauseOf = (check) => `${t(check.rule)}, ${t(check.clause)}${check.unverified ? " †" : ""}`;

export const standing = (check) =>
  check.comparison &&
  `${value(check, "actual")} ${unitName(check.unit)}, ${t("required")} ${limit(check)} ${unitName(check.unit)}`;

/** One card for each criterion that fails, in its worst case. */
export function failures(checks, goTo) {
  const failed = checks
    .filter((check) => check.status === "fail")
    .sort((a, b) => (a.margin ?? -1e99) - (b.margin ?? -1e99));
  const groups = [...Map.groupBy(failed, (check) => `${check.code} ${check.name}`).values()];
  return groups
    .slice(0, MOST_CARDS)
    .map(([check, ...others]) =>
      h(
        "div",
        { class: "failure" },
        h("strong", {}, criterion(check)[0]),
        " ",
        standing(check),
        h(
          "p",
          { class: "note" },
          [caseOf(check), clauseOf(check), others.length && `+${others.length} ${t("more cases")}`]
            .filter(Boolean)
            .join(" · "),
        ),
        h("p", {}, linked(criterion(check)[1], goTo)),
      ),
    );
}

export function warnings(every, goTo) {
  const detail = (each) =>
    [each.subject && t(each.subject), `${number(each.value)} ${unitName(each.unit)}`.trim()].filter(Boolean).join("; ");
  return every
    .filter((each) => each.code !== "verdict.not_assessed")
    .map((each) =>
      h(
        "p",
        { class: "warning" },
        linked(`${t(each.message)} ${detail(each) && `(${detail(each)})`} ${t(each.remedy)}`, goTo),
      ),
    );
}

export function findings({ checks, coverage, warnings: every }, goTo) {
  const name = [t("check"), (check) => criterion(check)[0]];
  const columns = [
    name,
    [t("case"), caseOf],
    [t("clause"), clauseOf],
    [t("required"), limit, true],
    [t("actual"), (check) => value(check, "actual"), true],
    [t("margin"), (check) => value(check, "margin"), true],
    [t("unit"), (check) => unitName(check.unit)],
    [t("status"), (check) => status(check.status)],
  ];
  const gaps = [
    name,
    [t("rule"), (check) => t(check.rule)],
    [t("why"), (check) => t(check.note)],
    [t("remedy"), (check) => linked(criterion(check)[1], goTo)],
  ];
  const doubts = warnings(every, goTo);
  return [
    coverage?.not_assessed.length > 0 &&
      h("section", {}, h("h2", {}, t("Not assessed")), table(coverage.not_assessed, gaps, "cards")),
    doubts.length > 0 && h("section", {}, h("h2", {}, t("Warnings")), doubts),
    checks.length > 0 &&
      h(
        "details",
        {},
        h("summary", {}, `${t("Checks")} (${checks.length})`),
        table(checks, columns, "cards"),
        h("p", { class: "note" }, t("† The check rests on a constant that was not confirmed in the rule's text.")),
      ),
  ];
}
