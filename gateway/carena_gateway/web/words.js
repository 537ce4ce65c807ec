// Texts are looked up by their English, in the tables that the reports use.
const json = async (name) => (await fetch(new URL(name, import.meta.url))).json();
const TABLES = ["fields.json", "pt-BR.json", "checks.pt-BR.json", "errors.pt-BR.json", "help.pt-BR.json"];
const [fields, portuguese, criteria, errors, helps] = await Promise.all(TABLES.map(json));
const escaped = (text) => text.replace(/[.*+?^$()|[\]\\]/g, "\\$&");

/** An entry with {} stands for many texts. The one with most words of its own comes first. */
const patternsOf = (table) =>
  Object.keys(table)
    .filter((key) => key.includes("{}"))
    .sort((a, b) => b.replaceAll("{}", "").length - a.replaceAll("{}", "").length)
    .map((key) => ({
      pattern: new RegExp(`^${key.split("{}").map(escaped).join("(.+?)")}$`),
      translation: table[key],
    }));
const [patterns, errorPatterns] = [portuguese, errors].map(patternsOf);
const filled = (translation, parts) => translation.replace(/{(\d)}/g, (_, i) => parts[i]);
const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

export let language = localStorage.getItem("language") ?? (navigator.language.startsWith("pt") ? "pt-BR" : "en");

export function speak(chosen) {
  language = chosen;
  localStorage.setItem("language", chosen);
}

export function t(text) {
  const english = own(fields.spelled, text) ?? text;
  if (language === "en") return english;
  if (own(portuguese, english)) return portuguese[english];
  const idle = text.match(/^Remove it, or change (\S+)$/);
  if (idle) return `${t("Remove it, or change")} ${idle[1]}`;
  if (text.includes(", ")) return text.split(", ").map(t).join(", ");
  for (const { pattern, translation } of patterns) {
    const parts = english.match(pattern)?.slice(1);
    const said = parts?.map((part) => (/^\d/.test(part) ? part.replaceAll(".", ",") : t(part)));
    if (said?.every((part, i) => /^\d/.test(part) || part !== parts[i])) return filled(translation, said);
  }
  return english;
}

/** A check's name and remedy, by its code. A result of release 0.1 has only the name, from which the key follows. */
export function criterion({ code, name, remedy = "" }) {
  const key = code
    ? code.split(".")[1]
    : name
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, "_")
        .replace(/^_|_$/g, "");
  const said = (language !== "en" && own(criteria, key)) || [name, remedy];
  return key === "own_limit" ? [name, said[1]] : said;
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** An error or a line of progress. What it quotes of the user's stays as it is. */
export function message(text) {
  if (language === "en") return text;
  if (text.includes("\n")) return text.split("\n").map(message).join("\n");
  const known = own(errors, text) ?? own(portuguese, text);
  if (known) return known;
  for (const { pattern, translation } of errorPatterns) {
    const parts = text.match(pattern)?.slice(1);
    if (parts)
      return filled(
        translation,
        parts.map((part) => (/^-?\d+\.\d+$/.test(part) ? part.replace(".", ",") : message(part))),
      );
  }
  return text.includes(" ") ? t(text) : text;
}

/** A description from the schema. */
export const help = (text) => ((language !== "en" && own(helps, text)) || text).replaceAll("`", "");

/** One of a field's fixed choices. */
export const option = (value) =>
  /_(m|deg|m_rad)$/.test(value)
    ? heading(value)
    : t(String(value)) === String(value)
      ? t(String(value).replaceAll("_", " "))
      : t(String(value));

export const unitName = (unit) => {
  const plain = { deg: "°", m2: "m²", m3: "m³" }[unit] ?? unit;
  return (language !== "en" && own(portuguese, plain)) || plain;
};

function parted(path) {
  const field = path.split(".").findLast((part) => !/^\d+$/.test(part)) ?? "";
  const [ending, unit] = (!own(fields.spelled, field) &&
    Object.entries(fields.units).find(([end]) => field.endsWith(end))) || ["", ""];
  return { field, stem: field.slice(0, field.length - ending.length), unit };
}

/** A field's name in words, and the unit in which it is typed. */
export function label(path) {
  const { stem, unit } = parted(path);
  return [
    t(
      own(fields.spelled, stem) ??
        stem
          .split("_")
          .map((word) => own(fields.spelled, word) ?? word)
          .join(" "),
    ),
    unitName(unit),
  ];
}

export function heading(path) {
  const [name, unit] = label(path);
  return unit ? `${name} (${unit})` : name;
}

export const trail = (path) =>
  sentence(
    path
      .split(".")
      .map((part) => (/^\d+$/.test(part) ? Number(part) + 1 : heading(part)))
      .join(" › "),
  );

export function fixed(value, places) {
  const digits = {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
    signDisplay: /** @type {any} */ ("negative"),
  };
  return value.toLocaleString(language, digits).replace("-", "−");
}

/** Four significant digits. */
export function number(value, like = value) {
  if (typeof value !== "number") return value == null ? "" : t(String(value));
  const whole = Number.isInteger(value) && Number.isInteger(like);
  return fixed(value, whole ? 0 : Math.min(Math.max(3 - Math.floor(Math.log10(Math.abs(like) || 1)), 0), 3));
}

/** A result with the fixed decimals and the one unit that the reports give it. A range is a pair. */
export function quantity(path, value, currency = "") {
  if (typeof value === "string") return t(value);
  const { field, unit: typedIn } = parted(path);
  const [unit, factor] = own(fields.shown_in, typedIn) ?? [typedIn, 1];
  const places =
    own(fields.decimals, field) ?? own(fields.decimals, unit) ?? (currency || Number.isInteger(value) ? 0 : 3);
  const figures = [value]
    .flat()
    .map((each) => fixed(factor * each, places))
    .join(" – ");
  return `${figures}${unit === "°" ? "" : " "}${currency || unitName(unit)}`.trim();
}

export const at = (source, path) => (path ? path.split(".").reduce((held, name) => held?.[name], source) : source);
