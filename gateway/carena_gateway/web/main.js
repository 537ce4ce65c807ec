// The frame of the page, and which view an address shows.

import { comparison } from "./compare.js";
import { choice, h, problemBox, shown } from "./dom.js";
import { draft } from "./draft.js";
import { editor } from "./editor.js";
import { history } from "./history.js";
import { runView } from "./run.js";
import { startView } from "./start.js";
import { language, speak, t } from "./words.js";

/** @type {[RegExp, Function][]} */
const VIEWS = [
  [/^#\/(runs|studies)\/(\w+)$/, runView],
  [/^#\/compare\/(\w+(?:\/\w+)+)$/, comparison],
  [/^#\/runs$/, history],
  [/^#\/edit$/, editor],
  [/^/, startView],
];

function frame() {
  const link = (href, text) => h("a", { href, "aria-current": (location.hash || "#/") === href && "page" }, text);
  const onchange = async (event) => {
    speak(event.target.value);
    await show();
    document.getElementById("language").focus();
  };
  document.documentElement.lang = language;
  document.getElementById("top").replaceChildren(
    h("strong", {}, "Carena"),
    h(
      "nav",
      {},
      link("#/", t("Start")),
      draft && link("#/edit", t("Editor")),
      link("#/runs", t("Past runs")),
      link("docs", "API"),
    ),
    choice(
      { id: "language", "aria-label": t("Language"), onchange },
      [
        ["en", "English"],
        ["pt-BR", "Português"],
      ],
      language,
    ),
  );
}

async function show() {
  const [main, view, problem] = [document.getElementById("view"), h("div"), problemBox()];
  const [pattern, fill] = VIEWS.find(([each]) => each.test(location.hash));
  frame();
  main.replaceChildren(problem, view);
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
  await shown(() => fill(view, ...location.hash.match(pattern).slice(1)), problem);
}

addEventListener("hashchange", show);
show();
