// A design's headline figures.
import { h } from "./dom.js";
import { at, label, quantity, sentence, t } from "./words.js";

const MONEY = ["economics.build_cost", "economics.annual_equivalent_cost", "economics.break_even_fare"];
const ENERGY = ["propulsion.fuel_per_trip_l", "propulsion.electricity_per_trip_kwh"];
const FERRIES = ["passenger_ferry", "car_ferry"];
const RANGES = {
  "particulars.displacement_t": "particulars.displacement_range_t",
  "particulars.lightship_t": "particulars.lightship_range_t",
  "particulars.installed_power_kw": "particulars.installed_power_range_kw",
  "economics.build_cost": "economics.build_cost_range",
};

/** A tug's start with its pull, and only a ferry's have a fare. */
export function headlines(result) {
  const draft = result.particulars.draft_above_keel_m == null ? "draft_m" : "draft_above_keel_m";
  const names = [
    "service_speed_kn",
    "length_m",
    "beam_m",
    "depth_m",
    draft,
    "trim_deg",
    "list_deg",
    "displacement_t",
    "lightship_t",
    "gm_m",
    "gross_tonnage",
    "resistance_n",
    "service_power_kw",
    "installed_power_kw",
    "engine_name",
  ];
  const first = [
    result.service?.tows && "propulsion.bollard_pull_n",
    result.particulars.passengers > 0 && "particulars.passengers",
  ];
  const energy = ENERGY.filter((path) => at(result, path) > 0);
  const isFerry = !result.service || FERRIES.includes(result.service.vessel_type);
  const money = MONEY.filter((path) => isFerry || path !== "economics.break_even_fare");
  return [...first, ...names.map((name) => `particulars.${name}`), ...energy, ...money].filter(
    (path) => path && at(result, path) != null,
  );
}

export const figureName = (path) => sentence(label(path.replace("draft_above_keel_m", "draft_m"))[0]);

export const figure = (result, path, value = at(result, path)) =>
  quantity(path, value, MONEY.includes(path) ? result.economics.currency : "");

/** How far a figure moved from another result's; empty where that does not show. */
export function moved(result, before, path) {
  const step = before && at(result, path) - at(before, path);
  if (
    !step ||
    at(before, path) == null ||
    (MONEY.includes(path) && before.economics.currency !== result.economics.currency)
  )
    return "";
  const text = figure(result, path, step);
  return /[1-9]/.test(text) ? `${step > 0 ? "+" : ""}${text}` : "";
}

export function particulars(result) {
  const range = (path) => {
    const ends = RANGES[path] && at(result, RANGES[path]);
    return (
      ends?.[0] < ends?.[1] && h("small", { title: t("range for four vessels in five") }, figure(result, path, ends))
    );
  };
  return h(
    "dl",
    {},
    headlines(result).map((path) =>
      h("div", {}, h("dt", {}, figureName(path)), h("dd", {}, figure(result, path), " ", range(path))),
    ),
  );
}
