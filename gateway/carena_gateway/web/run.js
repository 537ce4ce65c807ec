// One run or study: its progress, then its result.
import { ask, send, start } from "./api.js";
import { leverChart, levers, power, powerChart } from "./chart.js";
import { action, fileName, h, problemBox, save, shown, svgAddress } from "./dom.js";
import { open, passOn, reopen, statedOnly } from "./draft.js";
import { asFix, edit } from "./editor.js";
import { particulars } from "./figures.js";
import { failures, findings } from "./findings.js";
import { reasons, searchReasons, workedOut } from "./reasons.js";
import { studyResult } from "./study.js";
import { viewer } from "./viewer.js";
import { language, message, t } from "./words.js";

async function follow(view, address) {
  const [text, problem] = [h("p", { role: "status" }), problemBox()];
  let run = await ask(address);
  const cancel = action(t("Cancel"), () => send(`${address}/cancel`, { method: "POST" }), problem);
  view.append(h("h1", {}, run.name), h("section", {}, h("progress"), text, problem, cancel));
  while (view.isConnected && ["queued", "running"].includes(run.status)) {
    text.textContent = run.progress ? message(run.progress) : run.status === "queued" ? t("queued") : t("in progress");
    run = await ask(address, { headers: { Prefer: "wait=0.3" } });
  }
  view.replaceChildren(h("h1", {}, run.name));
  return run;
}

function downloads(address, result, problem) {
  const files = ["pdf", "html", "xlsx"].map((format) => [
    `${t("Report")}, ${format.toUpperCase()}`,
    `report?format=${format}&lang=${language}`,
    `report.${format}`,
  ]);
  const drawing = (name, title) => [`${title}, DXF`, `drawings/${name}?lang=${language}`, `${name}.dxf`];
  if (result.kind === "design") {
    files.push(
      [t("Stability booklet"), `report?part=stability&format=pdf&lang=${language}`, "stability.pdf"],
      drawing("lines", t("Lines")),
      drawing("arrangement", t("Arrangement")),
      drawing("midship", t("Midship section")),
      [t("3D model, glTF"), "model", "vessel.glb"],
      [t("Hull, STL"), "hull", "hull.stl"],
      [t("Offsets, CSV"), "hull?format=offsets", "offsets.csv"],
      [t("Bill, XLSX"), "bom?format=xlsx", "bom.xlsx"],
    );
  }
  const button = ([text, part, ending]) =>
    action(
      text,
      async () => save(await (await send(`${address}/${part}`)).blob(), fileName(result.name, ending)),
      problem,
    );
  return h("section", {}, h("h2", {}, t("Downloads")), h("div", { class: "actions" }, files.map(button)));
}

function report(address, opened) {
  const [problem, waiting] = [problemBox(), h("progress")];
  const load = () =>
    shown(async () => {
      const page = await (await send(`${address}/report?lang=${language}`)).blob();
      waiting.replaceWith(
        h("iframe", { title: t("The full report"), sandbox: "allow-same-origin", src: URL.createObjectURL(page) }),
      );
    }, problem);
  const details = h("details", { open: opened }, h("summary", {}, t("The full report")), problem, waiting);
  details.addEventListener("toggle", load, { once: true });
  return details;
}

function arrangement(address) {
  const [holder, problem] = [h("div"), problemBox()];
  shown(
    async () =>
      holder.append(
        h("img", {
          role: "img",
          alt: t("General arrangement"),
          src: svgAddress((await ask(`${address}/picture?lang=${language}`)).svg),
        }),
      ),
    problem,
  );
  return h("section", {}, h("h2", {}, t("General arrangement")), problem, holder);
}

function designResult(address, { kind, result }, problem) {
  const openDesign = async () => (kind === "design" ? reopen(address) : open(await statedOnly(result.design)));
  const goTo = (path) => shown(() => edit(openDesign, (form) => form.goTo(path)), problem);
  const mend = async () => {
    const fix = await start(asFix(result.design));
    passOn(address, fix);
    location.hash = `#/${fix}`;
  };
  const failed =
    result.verdict === "fail" &&
    h(
      "section",
      {},
      h("h2", {}, t("Failed checks")),
      kind === "design" &&
        h(
          "div",
          { class: "actions" },
          action(t("Find the smallest change that passes"), mend, problem, { class: "primary" }),
        ),
      failures(result.checks, goTo),
    );
  const charts = [
    leverChart(result.stability.conditions.slice(0, 6).map((each) => levers(t(each.name), each))),
    powerChart([power(t("brake power"), result)]),
  ];
  return [
    reasons(address, result, problem),
    failed,
    h("div", { class: "columns" }, arrangement(address), h("div", {}, charts)),
    h(
      "div",
      { class: "columns" },
      viewer(address, result),
      h("section", {}, h("h2", {}, t("Particulars")), particulars(result)),
    ),
    searchReasons(result),
    findings(result, goTo),
  ];
}

export async function runView(view, collection, id) {
  const [address, problem] = [`${collection}/${id}`, problemBox()];
  const run = await follow(view, address);
  const { result, error } = run;
  const back = action(
    t("Edit"),
    () =>
      edit(
        () => reopen(address),
        (form) => form.mark(error?.errors ?? [], true),
      ),
    problem,
    { id: "edit", class: "primary" },
  );
  if (!result) {
    const input = await ask(`${address}/input`);
    view.append(
      h(
        "div",
        {},
        h("p", { class: "problem" }, error ? message(error.detail) : t(run.status)),
        problem,
        back,
        error && workedOut(error.worked_out ?? {}, input),
      ),
    );
    return;
  }
  const verdict = h("span", { class: `verdict ${result.verdict}` }, t(`Verdict: ${result.verdict}`));
  const found =
    run.kind === "brief" &&
    action(t("Edit the design that was found"), () => edit(async () => open(await statedOnly(result.design))), problem);
  const covers =
    result.coverage?.rule_books.length > 0 &&
    h("p", { class: "note" }, `${t("The verdict covers")}: ${result.coverage.rule_books.map(t).join("; ")}.`);
  const body = {
    design: () => designResult(address, run, problem),
    study: () => studyResult(address, result, problem),
  }[result.kind];
  view.append(
    h(
      "div",
      {},
      h("div", { class: "actions" }, verdict, back, found),
      covers,
      problem,
      body?.(),
      downloads(address, result, problem),
      report(address, !body),
    ),
  );
}
