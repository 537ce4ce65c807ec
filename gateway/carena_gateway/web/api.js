// The public API, with the key where the server asks for one.
import { h, labelled } from "./dom.js";
import { t } from "./words.js";

let asking = null;

function askForKey(refusal) {
  return (asking ??= new Promise((resolve, reject) => {
    const input = h("input", { id: "key", type: "password", autocomplete: "off", required: true });
    const dialog = h("dialog", { class: "card", "aria-label": t("API key"), onclose: () => {
      dialog.remove();
      asking = null;
      if (dialog.returnValue) resolve(sessionStorage.setItem("key", input.value.trim()));
      else reject(new Error(t("This server needs an API key.")));
    } }, h("form", { method: "dialog" },
      h("p", {}, t(refusal ? "That key was refused." : "This server needs an API key.")),
      labelled(t("API key"), input),
      h("div", { class: "actions" }, h("button", { class: "primary", value: "given" }, t("Continue")))));
    document.body.append(dialog);
    dialog.showModal();
  }));
}

/** `body` is a file, or data to send as JSON. */
export async function send(path, { body, headers = {}, method = body === undefined ? "GET" : "POST" } = {}) {
  const plain = body === undefined || body instanceof Blob;
  for (;;) {
    const key = sessionStorage.getItem("key");
    const response = await fetch(`v1/${path}`, {
      method,
      body: plain ? body : JSON.stringify(body),
      headers: { ...headers, ...(key && { Authorization: `Bearer ${encodeURIComponent(key)}` }), ...(!plain && { "Content-Type": "application/json" }) },
    }).catch(() => { throw new Error(t("The server cannot be reached.")); });
    if (response.ok) return response;
    if (response.status !== 401) throw new Error((await response.json().catch(() => ({}))).detail ?? response.statusText);
    await askForKey(key);
  }
}

export const ask = async (path, options) => (await send(path, options)).json();

export async function start(file) {
  const collection = file.kind === "study" ? "studies" : "runs";
  location.hash = `#/${collection}/${(await ask(collection, { body: file })).id}`;
}
