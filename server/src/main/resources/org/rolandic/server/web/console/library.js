// The dialog that loads an earlier model.

import { messageOf } from "./actions.js";
import { element, find, make, remark } from "./dom.js";
import { reportUrl } from "./review.js";
import { request } from "./server.js";

/** @typedef {{name: string, modified: string, report: string | null}} Entry */

const dialog = find("library", HTMLDialogElement);

for (const opener of document.querySelectorAll("[data-models]")) {
  opener.addEventListener("click", () =>
    list()
      .catch(complain)
      .finally(() => dialog.showModal()),
  );
}

async function list() {
  const models = /** @type {Entry[]} */ (await request("models"));
  remark(
    "library-note",
    models.length === 0
      ? "There is none yet. Calibrate, or copy a model's .json file into the data folder."
      : null,
  );
  element("models").replaceChildren(...models.map(rowOf));
}

/** @param {Entry} model */
function rowOf({ name, modified, report }) {
  const onclick = () => request("model", { name }).then(() => dialog.close(), complain);
  return make(
    "li",
    {},
    make(
      "div",
      {},
      make("strong", {}, name),
      make("p", { className: "quiet" }, new Date(modified).toLocaleString()),
    ),
    report ? make("a", { href: reportUrl(report), target: "_blank" }, "Report") : "",
    make("button", { type: "button", ariaLabel: `Load ${name}`, onclick }, "Load"),
  );
}

/** @param {unknown} problem */
function complain(problem) {
  remark("library-note", messageOf(problem));
}
