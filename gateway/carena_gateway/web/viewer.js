// A finished design afloat: at its own list and trim, at any heel with G and B, and in any damage case.
import { ask } from "./api.js";
import { choice, h, labelled, problemBox, shown } from "./dom.js";
import { Scene, upright } from "./scene.js";
import { fixed, t } from "./words.js";

const MOST_HEEL = 70;

export function viewer(address, result) {
  const [list, cases] = [result.particulars.list_deg ?? 0, result.stability.damage_cases];
  const heel = h("input", { id: "heel", type: "range", min: -MOST_HEEL, max: MOST_HEEL, value: Math.round(list) });
  const [houses, inside] = [h("input", { type: "checkbox", checked: true }), h("input", { type: "checkbox" })];
  const [holder, reading, problem] = [h("div"), h("output", { for: "heel" }), problemBox()];
  const named = (each, index) => [
    String(index),
    `${each.name}, ${t(each.condition)}: ${t(each.passes ? "pass" : "fail")}`,
  ];
  const damage = choice({ id: "damage" }, [["", t("intact")], ...cases.map(named)]);

  shown(async () => {
    const { hull, water } = result.design;
    const heels_deg = [list, ...Array.from({ length: 2 * MOST_HEEL + 1 }, (_, i) => i - MOST_HEEL)];
    const [
      scene,
      { glb },
      {
        points: [atRest, ...points],
      },
    ] = await Promise.all([
      Scene.create(),
      ask(`${address}/picture?view=model`),
      ask("stability/gz", { body: { hull, water, load: result.mass.full_load, heels_deg } }),
    ]);
    await scene.load(glb);
    const draw = () => {
      const open = cases[damage.value || -1];
      const intact = Number(heel.value) === Math.round(list) ? atRest : points[Number(heel.value) + MOST_HEEL];
      const point = !open ? intact : open.level_m == null ? upright(result.floating, list) : open;
      heel.disabled = Boolean(open);
      scene.dress({ houses: houses.checked, inside: inside.checked, flooded: open?.compartments ?? [] });
      scene.float(point);
      const [heeled, trim] = [
        `${t("heel")} ${fixed(point.heel_deg, Number(!Number.isInteger(point.heel_deg)))}°`,
        `${t("trim")} ${fixed(point.trim_deg, 2)}°`,
      ];
      reading.value = !open
        ? `${heeled}, GZ ${fixed(point.gz_m, 3)} m, ${trim}`
        : open.heel_deg == null
          ? t(open.outcome)
          : `${heeled}, ${trim}`;
    };
    for (const each of [heel, houses, inside, damage]) each.oninput = draw;
    holder.append(scene.node);
    draw();
  }, problem);

  return h(
    "section",
    {},
    h("h2", {}, t("Afloat at full departure")),
    problem,
    holder,
    h("label", { for: "heel", class: "tick" }, reading),
    heel,
    h(
      "div",
      { class: "actions" },
      h("label", { class: "tick" }, houses, ` ${t("Show the deckhouse")}`),
      h("label", { class: "tick" }, inside, ` ${t("Show the compartments")}`),
    ),
    cases.length > 0 && labelled(t("damage case"), damage),
    h(
      "p",
      { class: "note" },
      `${t("The hull afloat. Drag it, or use the arrow keys.")} ${t("The liquids are taken as fixed here.")}`,
    ),
  );
}
