// Texts are looked up by their English, in the tables that the reports use.
const json = async (name) => (await fetch(new URL(name, import.meta.url))).json();
const [fields, portuguese, criteria] = await Promise.all(["fields.json", "pt-BR.json", "checks.pt-BR.json"].map(json));
const escaped = (text) => text.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
const patterns = Object.keys(portuguese).filter((key) => key.includes("{}"))
  .map((key) => [new RegExp(`^${key.split("{}").map(escaped).join("(.+?)")}$`), portuguese[key]]);
const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

export let language = localStorage.getItem("language") ?? (navigator.language.startsWith("pt") ? "pt-BR" : "en");

export function speak(chosen) {
  localStorage.setItem("language", (language = chosen));
}

export function t(text) {
  const english = own(fields.spelled, text) ?? text;
  if (language === "en") return english;
  if (own(portuguese, english)) return portuguese[english];
  const idle = text.match(/^Remove it, or change (\S+)$/);
  if (idle) return `${t("Remove it, or change")} ${idle[1]}`;
  if (text.includes(", ")) return text.split(", ").map(t).join(", ");
  for (const [pattern, translation] of patterns) {
    const parts = text.match(pattern)?.slice(1);
    const said = parts?.map((part) => (/^\d/.test(part) ? part.replaceAll(".", ",") : t(part)));
    if (said?.every((part, i) => /^\d/.test(part) || part !== parts[i])) return translation.replace(/{(\d)}/g, (_, i) => said[i]);
  }
  return english;
}

/** A check's name and remedy, by its code. A result of release 0.1 has only the name, from which the key follows. */
export function criterion({ code, name, remedy = "" }) {
  const key = code ? code.split(".")[1] : name.toLowerCase().replace(/[^a-z0-9]+/g, "_").replace(/^_|_$/g, "");
  const said = (language !== "en" && own(criteria, key)) || [name, remedy];
  return key === "own_limit" ? [name, said[1]] : said;
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A field's name in words, and its unit. */
export function label(path) {
  const field = path.split(".").findLast((part) => !/^\d+$/.test(part));
  const [suffix, unit] = own(fields.spelled, field) ? ["", ""] : Object.entries(fields.units).find(([end]) => field.endsWith(end)) ?? ["", ""];
  const stem = field.slice(0, field.length - suffix.length);
  return [t(own(fields.spelled, stem) ?? stem.split("_").map((word) => own(fields.spelled, word) ?? word).join(" ")), t(unit)];
}

export function heading(path) {
  const [name, unit] = label(path);
  return unit ? `${name} (${unit})` : name;
}

/** Four significant digits, as in the reports. */
export function number(value, like = value) {
  if (Array.isArray(value)) return value.map((end) => number(end, value.at(-1))).join(" – ");
  if (typeof value !== "number") return value == null ? "" : t(String(value));
  const whole = Number.isInteger(value) && Number.isInteger(like);
  const places = whole ? 0 : Math.min(Math.max(3 - Math.floor(Math.log10(Math.abs(like) || 1)), 0), 3);
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places, signDisplay: "negative" };
  return value.toLocaleString(language, digits).replace("-", "−");
}

export const at = (source, path) => path.split(".").reduce((held, name) => held?.[name], source);
