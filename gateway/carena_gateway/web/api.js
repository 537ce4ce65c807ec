// The public API, with the key where the server asks for one.
import { h, labelled } from "./dom.js";
import { t } from "./words.js";

let asking = null;

export class Refusal extends Error {
  constructor(problem) {
    super(problem.detail);
    this.errors = problem.errors ?? [];
  }
}

function keyDialog(refusal, resolve, reject) {
  const input = h("input", { id: "key", type: "password", autocomplete: "off", required: true });
  const onclose = () => {
    dialog.remove();
    asking = null;
    if (dialog.returnValue) resolve(sessionStorage.setItem("key", input.value.trim()));
    else reject(new Error(t("This server needs an API key.")));
  };
  const dialog = h(
    "dialog",
    { class: "card", "aria-label": t("API key"), onclose },
    h(
      "form",
      { method: "dialog" },
      h("p", {}, refusal ? t("That key was refused.") : t("This server needs an API key.")),
      labelled(t("API key"), input),
      h("div", { class: "actions" }, h("button", { class: "primary", value: "given" }, t("Continue"))),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}

/** `body` is a file, or data to send as JSON. */
export async function send(
  path,
  { body = undefined, headers = {}, method = body === undefined ? "GET" : "POST" } = {},
) {
  const plain = body === undefined || body instanceof Blob;
  for (;;) {
    const key = sessionStorage.getItem("key");
    const response = await fetch(`v1/${path}`, {
      method,
      body: plain ? body : JSON.stringify(body),
      headers: {
        ...headers,
        ...(key && { Authorization: `Bearer ${encodeURIComponent(key)}` }),
        ...(!plain && { "Content-Type": "application/json" }),
      },
    }).catch(() => {
      throw new Error(t("The server cannot be reached."));
    });
    if (response.ok) return response;
    if (response.status !== 401)
      throw new Refusal(await response.json().catch(() => ({ detail: response.statusText })));
    asking ??= new Promise((resolve, reject) => keyDialog(key, resolve, reject));
    await asking;
  }
}

export const ask = async (path, options) => (await send(path, options)).json();

/** For what is asked while a file is half typed: a refusal is then an answer, which the browser need not log. */
export async function attempt(path, body) {
  const answer = await ask(path, { body, headers: { Prefer: "problems=inline" } });
  if (answer.problem) throw new Refusal(answer.problem);
  return answer;
}

/** Returns the address of its page. */
export async function start(file) {
  const collection = file.kind === "study" ? "studies" : "runs";
  return `${collection}/${(await ask(collection, { body: file })).id}`;
}
