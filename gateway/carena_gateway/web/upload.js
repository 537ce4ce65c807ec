// A hull file is shown as it was read, and can be turned, scaled and moved before it is used.
import { attempt } from "./api.js";
import { action, choice, h, labelled, problemBox, shown, svgAddress } from "./dom.js";
import { draft, open } from "./draft.js";
import { warnings } from "./findings.js";
import { parsed, typed } from "./schema.js";
import { fixed, language, quantity, t } from "./words.js";

const AXES = ["+x", "-x", "+y", "-y", "+z", "-z"].map((axis) => [axis, axis]);
const MOVES = ["move_x_m", "move_y_m", "move_z_m"];
// These were placed for another hull.
const PLACED = {
  arrangement: [
    "deckhouses",
    "openings",
    "spaces",
    "decks",
    "bulwarks",
    "fixtures",
    "tanks",
    "flats",
    "compartments",
    "longitudinal_bulkheads",
    "extra_bulkheads_x_m",
    "bridge_deck",
    "engine_x_m",
    "electrics_x_m",
    "cargo_centre",
  ],
  structure: ["bulkheads_x_m"],
};

function partsOf({ superstructure, bulwarks, gear, appendages, flooding_edge: edge }) {
  const counts = [
    [t("superstructure"), superstructure],
    [t("bulwarks"), bulwarks],
    [t("deck gear"), gear],
    [t("appendages"), appendages],
    [t("flooding edge"), edge.slice(0, 1)],
  ];
  return (
    counts
      .filter(([, own]) => own.length)
      .map(([name, own]) => `${name}: ${own.length}`)
      .join("; ") || t("only a hull")
  );
}

/** Returns the inputs that it dropped. */
function use(report, twin) {
  const [file, mesh] = [structuredClone(draft.file), { kind: "mesh", id: report.id }];
  const design = file.design ?? file;
  const dropped = Object.entries(PLACED).flatMap(([block, names]) =>
    names.filter((name) => design[block]?.[name] !== undefined).map((name) => [block, name]),
  );
  for (const [block, name] of dropped) delete design[block][name];
  if (design.kind === "brief" || design.hull_type)
    for (const name of ["kind", "hull_type", "search"]) delete design[name];
  design.hull = twin
    ? {
        kind: "catamaran",
        demihull: mesh,
        centreline_spacing_m: Number(Math.max(0.25 * report.extents_m[0], 1.5 * report.extents_m[1]).toFixed(2)),
      }
    : mesh;
  open(file, draft.text, draft.written);
  return dropped.map((path) => path.join("."));
}

export function hullUpload(used) {
  const [problem, shownHull, state] = [problemBox(), h("div"), h("p", { class: "note", role: "status" })];
  const inputs = {
    units: choice({ id: "units" }, [["", t("auto")], ...["m", "mm", "cm", "ft", "in"].map((unit) => [unit, unit])]),
    up: choice({ id: "up" }, [["", t("auto")], ...AXES]),
    bow: choice({ id: "bow" }, AXES, "+x"),
    ...Object.fromEntries(
      ["scale", ...MOVES].map((name) => [name, h("input", { id: name, placeholder: name === "scale" ? "1" : "0" })]),
    ),
  };
  const [waterline, twin] = [
    h("input", { id: "waterline", placeholder: t("auto") }),
    choice({ id: "use" }, [
      ["", t("the whole hull")],
      ["twin", t("one hull of a catamaran")],
    ]),
  ];
  let [blob, reads] = [null, 0];
  const read = () => {
    const options = Object.entries(inputs).map(([name, input]) => [
      name,
      input.matches("select") ? input.value : String(parsed(input.value) ?? ""),
    ]);
    return attempt(
      `hulls?${new URLSearchParams([["filename", blob.name], ...options.filter(([, value]) => value)])}`,
      blob,
    );
  };
  /** A hull that plainly faces aft is turned, and its stern and keel are brought to the origin. Both show in the inputs. */
  const firstRead = async () => {
    for (const name of MOVES) inputs[name].value = "";
    inputs.bow.value = "+x";
    let report = await read();
    if (report.warnings.some((each) => each.code === "hull.bow")) {
      inputs.bow.value = "-x";
      report = await read();
    }
    const offsets = [report.low_m[0], (report.low_m[1] + report.high_m[1]) / 2, report.low_m[2]].map((at) =>
      Number(-at.toFixed(3)),
    );
    for (const [axis, name] of MOVES.entries()) inputs[name].value = offsets[axis] ? typed(offsets[axis]) : "";
    return offsets.some(Boolean) ? read() : report;
  };
  const show = (reading) =>
    shown(async () => {
      if (!blob) return;
      const own = ++reads;
      state.textContent = t("Reading the hull…");
      shownHull.replaceChildren();
      const report = await reading().finally(() => state.replaceChildren());
      const [hull, draft_m] = [
        { kind: "mesh", id: report.id },
        parsed(waterline.value) ?? report.low_m[2] + 0.4 * report.extents_m[2],
      ];
      const [{ svg }, { rows }] = await Promise.all([
        attempt(`previews/hull?lang=${language}`, { hull, draft_m }),
        attempt("stability/hydrostatics", { hull, drafts_m: [draft_m] }),
      ]);
      if (own !== reads) return;
      state.textContent = `${blob.name}: ${report.extents_m.map((size) => fixed(size, 2)).join(" × ")} m. ${t("At this waterline")}: ${quantity("draft_m", rows[0].draft_above_keel_m)}, ${quantity("volume_m3", rows[0].volume_m3)}.`;
      const accept = () => {
        const dropped = use(report, twin.value);
        shownHull.replaceChildren();
        state.textContent += dropped.length
          ? `\n${t("These were placed for the other hull, and are estimated again")}: ${dropped.join(", ")}`
          : "";
        used();
      };
      shownHull.replaceChildren(
        h(
          "div",
          {},
          h("img", { role: "img", alt: t("The hull as it was read"), src: svgAddress(svg) }),
          h(
            "ul",
            {},
            h("li", {}, `${t("Parts")}: ${partsOf(report.parts)}`),
            report.repairs.map((each) => h("li", {}, t(each.message))),
          ),
          warnings(report.warnings),
          action(t("Use this hull"), accept, problem, { class: "primary" }),
        ),
      );
    }, problem);
  for (const input of [...Object.values(inputs), waterline]) input.onchange = () => show(read);
  const file = h("input", {
    id: "hull-file",
    type: "file",
    onchange: () => {
      [blob] = file.files;
      show(firstRead);
    },
  });
  const names = {
    units: t("units"),
    up: t("up axis"),
    bow: t("bow axis"),
    scale: t("scale"),
    move_x_m: t("move forward (m)"),
    move_y_m: t("move to port (m)"),
    move_z_m: t("move up (m)"),
  };
  return h(
    "details",
    { id: "upload" },
    h("summary", {}, t("Upload a hull")),
    h(
      "div",
      { class: "fields" },
      labelled(t("hull file"), file, { wide: true }),
      labelled(t("the file holds"), twin),
      Object.entries(inputs).map(([name, input]) => labelled(names[name], input)),
      labelled(t("waterline at z (m)"), waterline),
    ),
    problem,
    state,
    shownHull,
  );
}
