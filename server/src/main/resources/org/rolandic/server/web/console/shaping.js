// The sliders for gain, bias and smoothing.

/** @import { Shaping } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { input, show } from "./dom.js";

const NAMES = /** @type {const} */ (["gain", "biasX", "biasY", "smoothing"]);

/** Values that the server has yet to be told. @type {Partial<Shaping>} */
let unsent = {};
let sending = false;

postOnClick("unshape", "shaping", { gain: 1, biasX: 0, biasY: 0, smoothing: 0 });
for (const name of NAMES) {
  const slider = input(name);
  slider.addEventListener("input", () => {
    unsent[name] = slider.valueAsNumber;
    label(name, slider.valueAsNumber);
    flush();
  });
  // After a drag the arrow keys go back to the simulated person.
  slider.addEventListener("pointerup", () => slider.blur());
}

/**
 * @param {Shaping} shaping
 * @param {boolean} plane whether the model has a second dimension
 */
export function showShaping(shaping, plane) {
  show("vertical", plane);
  if (sending) return;
  for (const name of NAMES) {
    input(name).valueAsNumber = shaping[name];
    label(name, shaping[name]);
  }
}

/** One request at a time, so that the last position is the one that stands. */
async function flush() {
  if (sending) return;
  sending = true;
  while (Object.keys(unsent).length > 0) {
    const body = unsent;
    unsent = {};
    await act("shaping", body);
  }
  sending = false;
}

/**
 * @param {keyof Shaping} name
 * @param {number} value
 */
function label(name, value) {
  const text =
    name === "gain"
      ? `× ${value.toFixed(1)}`
      : name === "smoothing"
        ? `${value.toFixed(2)} s`
        : value.toFixed(2);
  const output = input(name).nextElementSibling;
  if (output && output.textContent !== text) output.textContent = text;
}
