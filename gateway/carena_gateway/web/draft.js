// The file that is being edited: only what was stated, with its text, its undo, and a copy that survives a reload.
import { ask, attempt } from "./api.js";
import { at } from "./words.js";

const [MOST_STEPS, TYPING_MS] = [200, 900];
const stored = (name) => JSON.parse(localStorage.getItem(name) ?? "null");

/** `written` is what `text` holds, so that only the changes since then are written into it. */
export let draft = stored("draft");
const [past, future] = [[], []];
let last = { path: "", time: 0 };

function keep(name, value) {
  try {
    localStorage.setItem(name, JSON.stringify(value));
  } catch {
    localStorage.removeItem(name); // too large for the browser's store; an older copy must not come back
  }
}

function remember(path = "") {
  if (draft && !(path && path === last.path && Date.now() - last.time < TYPING_MS)) past.push(JSON.stringify(draft));
  past.splice(0, past.length - MOST_STEPS);
  future.length = 0;
  last = { path, time: Date.now() };
}

export const kindOf = (file) => file.kind ?? (file.hull_type && !file.hull ? "brief" : "design");

/** Nothing of the file before it carries over. */
export function open(file, text = "", written = text ? file : {}) {
  remember();
  draft = structuredClone({ file, text, written: structuredClone(written) });
  keep("draft", draft);
}

export async function openText(text, filename) {
  open(await attempt(`documents?${new URLSearchParams({ filename })}`, new Blob([text])), text);
}

/** Sets a value, or with `undefined` hands it back. `bare` says whether a block that is left empty may go too. */
export function put(path, value, bare = (_path) => false) {
  remember(path);
  const names = path.split(".");
  const name = names.pop();
  if (value === undefined) {
    const holder = at(draft.file, names.join("."));
    if (Array.isArray(holder)) holder.splice(Number(name), 1);
    else if (holder) delete holder[name];
    while (names.length && JSON.stringify(at(draft.file, names.join("."))) === "{}" && bare(names.join("."))) {
      const emptied = names.pop();
      delete at(draft.file, names.join("."))[emptied];
    }
  } else {
    let holder = draft.file;
    for (const [index, each] of names.entries()) {
      holder[each] ??= /^\d+$/.test(names[index + 1] ?? name) ? [] : {};
      holder = holder[each];
    }
    holder[name] = value;
  }
  keep("draft", draft);
}

function step(from, to) {
  if (!from.length) return;
  to.push(JSON.stringify(draft));
  draft = JSON.parse(from.pop());
  last = { path: "", time: 0 };
  keep("draft", draft);
}

export const undo = () => step(past, future);
export const redo = () => step(future, past);
export const steps = () => ({ back: past.length > 0, on: future.length > 0 });

const edited = async (text, before, after) => (await attempt("documents/text", { text, before, after })).text;

/** The user's own YAML, with the changes of the form written into it. */
export async function textOf() {
  const [own, file] = [draft, structuredClone(draft.file)];
  if (JSON.stringify(own.written) !== JSON.stringify(file)) {
    Object.assign(own, { text: await edited(own.text, own.written, file), written: file });
    keep("draft", draft);
  }
  return own.text;
}

/** So that Edit on the run's page gives back the same text. */
export const noteRun = (address) => keep("run", { address, draft });

export const statedOnly = (file) => ask("documents/stated", { body: file });

export async function reopen(address) {
  const noted = stored("run");
  if (noted?.address === address) open(noted.draft.file, noted.draft.text, noted.draft.written);
  else open(await statedOnly(await ask(`${address}/input`)));
}

/** The design of a fix, written into the user's text where that is at hand. */
export async function acceptFix(address, mended) {
  const [before, after] = await Promise.all([(await ask(`${address}/input`)).design, mended].map(statedOnly));
  const noted = stored("run");
  if (noted?.address !== address || kindOf(noted.draft.file) !== "design") return open(after);
  const { text, written, file } = noted.draft;
  return openText(await edited(await edited(text, written, file), before, after), "design.yaml");
}

/** A fix that is started from a run's page keeps that run's text. */
export function passOn(from, to) {
  if (stored("run")?.address === from) keep("run", { ...stored("run"), address: to });
}
