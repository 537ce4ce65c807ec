// The JSON Schema of the files, read as the shapes that a form needs.
import { ask } from "./api.js";
import { kindOf } from "./draft.js";
import { at, help, language, t } from "./words.js";

const UNSHOWN = ["defaulted", "origin", "tank_id"]; // Carena writes them
let root;

export async function loadSchema() {
  root ??= await ask("documents/schema");
}

/** With its references followed. `nullable` says that it may be left out, and `members` are a union's. */
export function resolved(node) {
  const { $ref, anyOf, oneOf, ...own } = node ?? {};
  if ($ref) return { ...resolved(root.$defs[$ref.split("/").pop()]), ...own, description: own.description };
  const members = (anyOf ?? oneOf ?? []).filter((each) => each.type !== "null");
  const nullable = members.length < (anyOf ?? []).length;
  if (members.length === 1) return { ...resolved(members[0]), ...own, nullable };
  return members.length
    ? { ...own, nullable, members: members.flatMap((each) => resolved(each).members ?? resolved(each)) }
    : own;
}

export const kindName = (member) => member.properties?.kind?.const;

/** The member of a union that a value belongs to. */
export function shapeOf(node, value) {
  const kind = value && typeof value === "object" && (value.kind ?? kindOf(value));
  return node.members ? node.members.find((each) => kindName(each) === kind) : node;
}

export const rootShape = (file) => shapeOf(resolved({ oneOf: root.oneOf }), file);

export function fieldsOf(shape) {
  const named = Object.entries(shape?.properties ?? {}).filter(
    ([name, each]) => !UNSHOWN.includes(name) && each.const === undefined,
  );
  return named.map(([name, each]) => ({
    name,
    node: { ...resolved(each), mandatory: shape.required?.includes(name) },
  }));
}

export const entryOf = (node) => resolved(node.additionalProperties ?? Object.values(node.patternProperties ?? {})[0]);

/** The node of a dotted path in a file, or undefined where the file's kinds have none. */
export function nodeAt(file, path) {
  let node = rootShape(file);
  const walked = [];
  for (const name of path.split(".")) {
    const shape = node && shapeOf(node, at(file, walked.join(".")));
    if (shape?.properties) node = fieldsOf(shape).find((each) => each.name === name)?.node;
    else if (shape?.type === "array")
      node = /^\d+$/.test(name) ? resolved(shape.prefixItems?.[name] ?? shape.items) : undefined;
    else node = shape?.type === "object" ? entryOf(shape) : undefined;
    walked.push(name);
  }
  return node;
}

export const isScalar = (node) => !node.members?.some(kindName) && !["object", "array"].includes(node.type);
export const isTuple = (node) => Boolean(node.prefixItems);
export const isNumeric = (node) => ["number", "integer"].includes(node.type);

export const typed = (value) =>
  typeof value === "number" && language !== "en" ? String(value).replace(".", ",") : String(value ?? "");

/** Only the language's own decimal mark makes a number, so that 1.500 is never guessed at. The server refuses the rest. */
export function parsed(text, node = { type: "number" }) {
  const plain = text.trim().replace("−", "-");
  const decimal = language === "en" ? /^-?\d*\.?\d+(e-?\d+)?$/i : /^-?\d*,?\d+(e-?\d+)?$/i;
  if (node.type === "string") return text || undefined;
  if (decimal.test(plain)) return Number(plain.replace(",", "."));
  try {
    return node.type && node.type !== "boolean"
      ? plain || undefined
      : JSON.parse(plain.toLowerCase() === "true" || plain.toLowerCase() === "false" ? plain.toLowerCase() : plain);
  } catch {
    return plain || undefined;
  }
}

/** Its description, or else what it takes. */
export function helpOf(node) {
  if (node.description) return help(node.description);
  const [low, high] = [node.minimum ?? node.exclusiveMinimum, node.maximum ?? node.exclusiveMaximum];
  const need = node.mandatory
    ? t("Required.")
    : node.default == null
      ? t("May be left out.")
      : t("Left blank, it takes its default.");
  if (!isNumeric(node) || low === undefined || !(high <= 1000)) return need;
  return `${need} ${t("From %s to %s.").replace("%s", typed(low)).replace("%s", typed(high))}`;
}
