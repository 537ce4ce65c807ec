// The main inputs of a design or a brief. The whole file is edited as text.
import { choice, h, labelled } from "./dom.js";
import { at, heading, language, t } from "./words.js";

const SIZES = ["length_m", "beam_m", "depth_m", "deadrise_mid_deg"];
const CHOICES = {
  "hull_type": ["catamaran", "monohull"],
  "mission.vessel_type": ["passenger_ferry", "car_ferry", "cargo", "tug", "patrol", "fishing", "workboat"],
  "mission.service_area": ["inland", "sheltered", "coastal", "open_sea"],
  "water.kind": ["sea", "fresh"],
  "propulsion.drive": ["shaft", "stern_drive", "outboard", "waterjet", "azimuth"],
  "structure.rule": ["abs_hsc", "iso_12215_2008", "gerr", "dnv_2015"],
  "structure.material": ["frp", "frp_abs_basic", "frp_sandwich", "carbon", "carbon_sandwich", "aluminium_5083", "aluminium_5086", "steel_a", "steel_ah36", "plywood"],
};
const NAMES = { "hull.demihull.beam_m": "hull_beam_m", "water.depth_m": "water_depth_m", "water.kind": "water", "propulsion.max_diameter_m": "largest_propeller_m" };
const TEXTS = ["name", "economics.currency"];

export const nameOf = (path) => heading(NAMES[path] ?? path);
export const isNumeric = (path) => !CHOICES[path] && !TEXTS.includes(path);

function hullPaths({ hull, hull_type }) {
  if (hull_type) return ["hull_type"];
  const twin = hull?.kind === "catamaran";
  const kind = (twin ? hull.demihull : hull)?.kind;
  const sizes = { chine: SIZES, fair_chine: SIZES, mesh: [], offsets: [] }[kind] ?? SIZES.slice(0, 3);
  return [...sizes.map((name) => `hull.${twin ? "demihull." : ""}${name}`), ...(twin ? ["hull.centreline_spacing_m"] : [])];
}

export function groups(file) {
  if (!file.mission) return { "Vessel": ["name"] };
  const within = (block, ...names) => names.map((name) => `${block}.${name}`);
  const route = file.mission.route ? within("mission.route", "legs.0.distance_km", "trip_time_h", "bridge_clearance_m") : ["mission.endurance_h"];
  return {
    "Vessel": ["name", ...hullPaths(file)],
    "Mission": [...within("mission", "vessel_type", "service_area", "speed_kn", "passengers", "crew", "luggage_kg", "cargo_t"), ...route, "water.kind", "water.depth_m"],
    "Limits": within("mission.limits", "max_length_m", "max_beam_m", "max_draft_m", "max_gross_tonnage"),
    "Structure and machinery": [...within("structure", "rule", "material", "wave_height_m"), ...within("propulsion", "drive", "shafts", "max_diameter_m")],
    "Costs": within("economics", "currency", "per_usd", "fuel_price_per_l", "fare"),
  };
}

export function put(file, path, value) {
  const names = path.split(".");
  const last = names.pop();
  const holder = names.reduce((held, name) => (held[name] ??= {}), file);
  if (value === undefined) delete holder[last];
  else holder[last] = value;
}

/** Only the language's own decimal mark makes a number, so that 1.500 is never guessed at. The server refuses the rest. */
export function parsed(text) {
  const decimal = language === "en" ? /^-?\d*\.?\d+$/ : /^-?\d*,?\d+$/;
  return decimal.test(text.trim()) ? Number(text.replace(",", ".")) : text.trim() || undefined;
}

export const typed = (value) => (typeof value === "number" && language !== "en" ? String(value).replace(".", ",") : value ?? "");

function control(file, path, changed) {
  const value = at(file, path);
  const oninput = ({ target }) => changed(put(file, path, isNumeric(path) ? parsed(target.value) : target.value || undefined));
  if (CHOICES[path]) {
    const options = [...new Set([...CHOICES[path], value ?? CHOICES[path][0]])].map((each) => [each, t(each.replace(/^(stern|passenger|car|open)_/, "$1 "))]);
    return choice({ id: path, oninput }, [["", t("default")], ...options], value ?? "");
  }
  return h("input", { id: path, value: typed(value), inputmode: isNumeric(path) && "decimal", autocomplete: "off", oninput });
}

export function fieldsets(file, changed) {
  return Object.entries(groups(file)).map(([title, paths]) => h("fieldset", {}, h("legend", {}, t(title)),
    h("div", { class: "fields" }, paths.map((path) => labelled(nameOf(path), control(file, path, changed), path === "name")))));
}

/** Shows each error at its field, and throws those that have none. Returns whether there were any. */
export function mark(view, errors) {
  for (const each of view.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
  for (const each of view.querySelectorAll(".error")) each.textContent = "";
  const homeless = errors.filter(({ pointer, detail }) => {
    const input = document.getElementById(pointer.replace(/^\/(design\/)?/, "").replaceAll("/", "."));
    if (!input?.matches("input, select")) return true;
    input.setAttribute("aria-invalid", "true");
    document.getElementById(`${input.id}-error`).textContent = t(detail.replace(/ \(got .*\)$/, ""));
    return false;
  });
  view.querySelector("[aria-invalid]")?.focus();
  if (homeless.length) throw new Error(homeless.map(({ pointer, detail }) => `${pointer.slice(1).replaceAll("/", ".")}: ${detail}`).join("\n"));
  return errors.length > 0;
}
