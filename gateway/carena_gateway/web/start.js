// Where a design begins: from nothing, from an example, or from a file.
import { ask, attempt } from "./api.js";
import { action, h, labelled, problemBox, shown, svgAddress } from "./dom.js";
import { draft, open, openText } from "./draft.js";
import { edit } from "./editor.js";
import { hullIn, subjectOf } from "./live.js";
import { help, language, t } from "./words.js";

const BLANKS = () => [
  [
    t("New design"),
    t("You give the hull, and Carena does the rest."),
    { name: t("New design"), hull: { kind: "fair_chine" }, mission: {} },
  ],
  [
    t("New brief"),
    t("You give the mission, and Carena finds the boat."),
    { kind: "brief", name: t("New brief"), mission: {} },
  ],
];
const OTHERS = () => [
  ["turnover", t("Turnover afloat")],
  ["repowering", t("Repowering")],
  ["hull_forms", t("Comparison of hull forms")],
  ["study", t("Design study")],
];

async function pictureOf(name) {
  const key = `picture ${name} ${language}`;
  if (!sessionStorage.getItem(key)) {
    const file = await ask(`examples/${name}`);
    const [[subject], hull] = [subjectOf(file), hullIn(file)];
    const picture = subject
      ? (await attempt("previews/sketch?view=portrait", subject)).picture
      : hull && (await attempt(`previews/hull?lang=${language}`, { hull }));
    sessionStorage.setItem(key, picture?.svg ? svgAddress(picture.svg) : "web/icon.svg");
  }
  return sessionStorage.getItem(key);
}

export async function startView(view) {
  const problem = problemBox();
  const begin = (file) => () => edit(() => open(file));
  const tile = (title, text, act, image = null) =>
    action([image, h("strong", {}, title), h("span", {}, text)], act, problem, { class: "tile" });
  const examples = (await ask("examples")).items.map(({ name, summary }) => {
    const image = h("img", { alt: "", src: "web/icon.svg" });
    return {
      name,
      image,
      tile: tile(
        name,
        help(summary),
        () => edit(async () => openText((await ask(`examples/${name}/text`)).text, name)),
        image,
      ),
    };
  });
  const onchange = ({ target: { files } }) =>
    shown(() => edit(async () => openText(await files[0].text(), files[0].name)), problem);
  view.append(
    h(
      "div",
      {},
      h("h1", {}, t("Describe a vessel")),
      problem,
      h(
        "div",
        { class: "tiles" },
        BLANKS().map(([title, text, file]) => tile(title, text, begin(file))),
        draft && tile(t("Go on with the draft"), String(draft.file.name ?? ""), () => edit()),
      ),
      h(
        "section",
        {},
        h(
          "div",
          { class: "fields" },
          labelled(
            t("or open a design file"),
            h("input", { id: "design-file", type: "file", accept: ".yaml,.yml,.json", onchange }),
            { wide: true },
          ),
        ),
        h(
          "div",
          { class: "actions" },
          OTHERS().map(([kind, name]) => action(name, begin({ kind, name }), problem)),
        ),
      ),
      h("h2", {}, t("Examples")),
      h(
        "div",
        { class: "tiles" },
        examples.map((each) => each.tile),
      ),
    ),
  );
  for (const { name, image } of examples) {
    if (view.isConnected) image.src = await pictureOf(name).catch(() => "web/icon.svg"); // the examples open without their pictures too
  }
}
