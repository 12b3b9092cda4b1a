// Lets the user pick classes from the markers that another program has sent.

import { element, input, make, refill, show } from "./dom.js";
import { request } from "./server.js";
import { CLASS_NAMES, arranged, classTitle } from "./words.js";

/** @typedef {{marker: string, count: number}} Kind */

const POLL_MS = 1000;

const field = input("custom");
const list = element("markers");
/** @type {Kind[]} */
let kinds = [];

field.addEventListener("input", showKinds);
setInterval(async () => {
  if (!field.offsetParent || document.hidden) return;
  // The header says so if the server is away.
  kinds = /** @type {Kind[]} */ (await request("markers").catch(() => kinds));
  showKinds();
}, POLL_MS);

/** The field's entries, each `NAME=MARKER`. A semicolon inside a marker is written `\;`. */
export const typedClasses = () =>
  field.value
    .split(/(?<!\\);/)
    .map((entry) => entry.trim().replaceAll("\\;", ";"))
    .filter(Boolean);

/** @param {string[]} entries */
export function typeClasses(entries) {
  field.value = entries.map((entry) => entry.replaceAll(";", "\\;")).join("; ");
}

/** @param {string} entry */
export const nameOf = (entry) => entry.split("=")[0]?.trim() ?? "";

/**
 * @param {string} name
 * @param {string} marker
 */
const entryOf = (name, marker) => `${name}=${marker.trim().replaceAll(",", "\\,")}`;

function showKinds() {
  show("no-markers", kinds.length === 0);
  const texts = kinds.map((kind) => kind.marker);
  refill(list, texts, () => texts.map(rowOf));
  const typed = typedClasses();
  kinds.forEach(({ marker, count }, index) => {
    const [, times, choice] = list.children[index]?.children ?? [];
    Object.assign(times ?? {}, { textContent: `${count} ×` });
    if (choice !== document.activeElement)
      Object.assign(choice ?? {}, {
        value: CLASS_NAMES.find((name) => typed.includes(entryOf(name, marker))) ?? "",
      });
  });
}

/** @param {string} marker */
function rowOf(marker) {
  const choice = make(
    "select",
    { ariaLabel: `Class for ${marker}`, onchange: () => assign(marker, choice.value) },
    new Option("No class", ""),
    ...CLASS_NAMES.map((name) => new Option(classTitle(name), name)),
  );
  return make("li", {}, make("code", {}, marker), make("span", { className: "quiet" }), choice);
}

/**
 * @param {string} marker
 * @param {string} name empty for no class
 */
function assign(marker, name) {
  const others = typedClasses().filter((entry) => entry !== entryOf(nameOf(entry), marker));
  const entries = name ? [...others, entryOf(name, marker)] : others;
  const order = arranged([...new Set(entries.map(nameOf))]);
  typeClasses(order.flatMap((each) => entries.filter((entry) => nameOf(entry) === each)));
  field.dispatchEvent(new Event("input", { bubbles: true }));
}
