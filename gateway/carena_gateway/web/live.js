// The drawing beside the form. A sketch follows each edit, and a whole run follows a pause. Neither is stored.
import { attempt } from "./api.js";
import { h, problemBox, svgAddress, tabs } from "./dom.js";
import { draft, kindOf } from "./draft.js";
import { figure, figureName, moved } from "./figures.js";
import { failures, warnings } from "./findings.js";
import { handles } from "./handles.js";
import { Scene, upright } from "./scene.js";
import { at, fixed, language, message, quantity, sentence, t } from "./words.js";

const PAUSE_MS = 700;
const FOLLOWED = [
  "particulars.displacement_t",
  "particulars.installed_power_kw",
  "particulars.gm_m",
  "economics.build_cost",
];

/** The design or the brief that a file is about, and its path in the file. */
export const subjectOf = (file) =>
  file.design ? [file.design, "design."] : ["design", "brief"].includes(kindOf(file)) ? [file, ""] : [];

/** The first hull that a file of another kind holds. */
export function hullIn(value) {
  if (!value || typeof value !== "object") return undefined;
  return value.hull?.kind
    ? value.hull
    : value.parent?.kind
      ? value.parent
      : Object.values(value).map(hullIn).find(Boolean);
}

function afloat({ floating: { hydrostatics: form, trim_deg: trim } }, hull) {
  const gap = hull?.demihull?.beam_m && [
    [t("gap between the hulls"), hull.centreline_spacing_m - hull.demihull.beam_m],
    [t("beam over all"), hull.centreline_spacing_m + hull.demihull.beam_m],
  ];
  return [
    [t("draft"), quantity("draft_m", form.draft_above_keel_m)],
    [t("trim"), quantity("trim_deg", trim)],
    ["Cb", fixed(form.block_coefficient, 2)],
    ["Cp", fixed(form.prismatic_coefficient, 2)],
    ["Cw", fixed(form.waterplane_coefficient, 2)],
    ...(gap || []).map(([name, metres]) => [name, quantity("beam_m", metres)]),
  ].map(([name, text]) => h("span", {}, `${sentence(name)} `, h("b", {}, text)));
}

/** What the design leaves to Carena, as the form's placeholders show it. */
function estimatesOf({ estimates, result: { service, propulsion, particulars } }) {
  const mission = {
    vessel_type: service.vessel_type,
    service_area: service.service_area,
    luggage_kg: service.luggage_kg,
    speed_kn: particulars.service_speed_kn,
  };
  const { wake_fraction, thrust_deduction, rotative_efficiency, power_margin, drive } = propulsion;
  return {
    ...estimates,
    mission: { ...mission, ...estimates.mission },
    propulsion: { wake_fraction, thrust_deduction, rotative_efficiency, power_margin, drive, ...estimates.propulsion },
  };
}

export class Live {
  constructor(form, fixButton) {
    this.form = form;
    this.fixButton = fixButton;
    this.view = "arrangement";
    this.edits = 0;
    this.timer = 0;
    this.busy = new Set();
    this.result = null;
    this.scene = null;
    this.image = h("img", { role: "img", alt: t("The vessel as it now stands"), draggable: "false" });
    this.canvas = h("div", { class: "drawing" });
    this.line = h("p", { class: "afloat" });
    this.verdict = h("div", { class: "followed", "aria-live": "polite" });
    this.failed = h("div");
    this.problem = problemBox();
    const views = tabs(
      [
        ["arrangement", t("Arrangement")],
        ["lines", t("Lines")],
        ["model", "3D"],
      ],
      this.view,
      (view) => {
        this.view = view;
        this.update();
      },
    );
    this.node = h(
      "aside",
      { class: "card live" },
      this.verdict,
      views,
      this.problem,
      h("div", { class: "window", tabindex: 0 }, this.canvas),
      this.line,
      this.failed,
    );
  }

  update() {
    this.edits += 1;
    clearTimeout(this.timer);
    this.verdict.classList.add("stale");
    this.follow("sketch");
  }

  /** One request of each depth at a time. An answer to an older file is dropped, and the question asked again. */
  async follow(depth) {
    if (this.busy.has(depth) || !this.node.isConnected) return;
    const edits = this.edits;
    this.busy.add(depth);
    try {
      await this[depth](() => edits === this.edits);
    } catch (error) {
      if (edits === this.edits) this.refuse(error);
    }
    this.busy.delete(depth);
    if (edits !== this.edits && depth === "sketch") this.follow(depth);
  }

  /** What is not yet typed is no mistake. */
  refuse(error) {
    const [, prefix = ""] = subjectOf(draft.file);
    const errors = (error.errors ?? []).map((each) => ({
      ...each,
      pointer: `/${prefix}`.replace(".", "/") + each.pointer.slice(1),
    }));
    const missing = (each) => each.detail === "this field is required";
    const rest = this.form.mark(errors.filter((each) => !missing(each)));
    this.problem.textContent = errors.length ? rest.join("\n") : message(error.message);
    this.canvas.classList.add("stale");
    this.failed.replaceChildren();
    if (errors.some(missing))
      this.line.replaceChildren(t("Fill in the required inputs, and the vessel is drawn here."));
  }

  async sketch(isCurrent) {
    const [subject] = subjectOf(draft.file);
    const hull = !subject && hullIn(draft.file);
    this.node.hidden = !subject && !hull;
    this.node.classList.toggle("hull-only", !subject);
    if (hull) return this.showPicture(await attempt(`previews/hull?lang=${language}`, { hull }), []);
    if (!subject) return;
    await this.show(await attempt(`previews/sketch?view=${this.view}&lang=${language}`, subject));
    if (kindOf(subject) === "brief") this.verdict.replaceChildren(t("The search starts from this hull."));
    else if (isCurrent()) this.timer = setTimeout(() => this.waitForRun(), PAUSE_MS);
  }

  waitForRun() {
    if (this.busy.has("run")) this.timer = setTimeout(() => this.waitForRun(), 100);
    else this.follow("run");
  }

  async run(isCurrent) {
    const [subject, prefix] = subjectOf(draft.file);
    const preview = await attempt(`previews/run?view=${this.view}&lang=${language}`, subject);
    if (!isCurrent()) return;
    const [{ result }, before] = [preview, this.result];
    await this.show(preview);
    this.result = result;
    this.form.estimates = prefix ? { design: estimatesOf(preview) } : estimatesOf(preview);
    this.form.refresh();
    const followed = (path) =>
      h(
        "div",
        {},
        h("small", {}, figureName(path)),
        h("b", {}, figure(result, path)),
        h("small", { class: "moved" }, moved(result, before, path)),
      );
    const paths = [
      ...(result.service.tows && result.propulsion.bollard_pull_n ? ["propulsion.bollard_pull_n"] : []),
      ...FOLLOWED.filter((path) => at(result, path) != null),
    ];
    this.verdict.replaceChildren(
      h("span", { class: `verdict ${result.verdict}` }, sentence(t(result.verdict))),
      ...paths.map(followed),
    );
    this.verdict.classList.remove("stale");
    const goTo = (path) => this.form.goTo(prefix + path);
    const doubts = warnings(result.warnings, goTo);
    this.failed.replaceChildren(
      h(
        "div",
        {},
        result.verdict === "fail" && this.fixButton,
        failures(result.checks, goTo),
        doubts.length > 0 &&
          h("details", { class: "part" }, h("summary", {}, `${t("Warnings")} (${doubts.length})`), doubts),
      ),
    );
  }

  showPicture({ svg }, overlay) {
    const focused = this.canvas.contains(document.activeElement) && document.activeElement.id;
    this.image.src = svgAddress(svg);
    this.canvas.replaceChildren(this.image, ...overlay);
    this.canvas.classList.remove("stale");
    this.problem.textContent = "";
    this.form.mark([]);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  async show(preview) {
    const [subject, prefix] = subjectOf(draft.file);
    const { picture, layout, floating, result } = preview;
    this.line.replaceChildren(...afloat(preview, subject.hull));
    if (picture.svg) {
      const movable = this.view === "arrangement" && kindOf(subject) === "design";
      const change = (path, value) => this.form.change(prefix + path, value, true);
      if (!this.canvas.querySelector(".handle:active"))
        this.showPicture(picture, movable ? handles(layout, picture.box_m, change) : []);
      return;
    }
    this.scene ??= await Scene.create();
    await this.scene.load(picture.glb);
    this.scene.float(upright(floating, result?.particulars.list_deg ?? 0));
    this.canvas.replaceChildren(this.scene.node);
    this.canvas.classList.remove("stale");
    this.problem.textContent = "";
    this.form.mark([]);
  }
}
