// The form that lays out a calibration.

/** @import { Plan, Status } from "./types.js" */
import { act } from "./actions.js";
import { button, element, find, input, show, write } from "./dom.js";
import { nameOf, typeClasses, typedClasses } from "./marker-picker.js";
import { describeMethod, offerMethods } from "./methods.js";
import { activityOf } from "./stage.js";
import { arranged, duration } from "./words.js";

const TIMES = /** @type {const} */ (["cross", "cue", "shortestPause", "longestPause", "rest"]);

const form = find("plan", HTMLFormElement);
const source = find("source", HTMLSelectElement);
const method = find("method", HTMLSelectElement);
const ticks = [...element("classes").querySelectorAll("input")];
let filledFrom = "";
let ready = false;

form.addEventListener("input", describe);
// A wrong value must not hide in a folded part of the form.
form.addEventListener("invalid", () => form.querySelector("details")?.setAttribute("open", ""), true);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  act("calibration", read());
});

/** @param {Status} status */
export function showPlanForm(status) {
  offerMethods(method, status.plan.method);
  const offered = JSON.stringify([status.plan, status.markers]);
  if (offered !== filledFrom) {
    filledFrom = offered;
    fill({
      ...status.plan,
      external: status.calibration ? status.plan.external : status.markers !== null,
    });
  }
  ready = (status.link === "CONNECTED" || status.link === "SCORING") && !activityOf(status);
  write(
    "external-note",
    status.markers === null
      ? "No marker stream is connected, so cues must come in a trigger channel or over HTTP. Choose a marker stream when you connect."
      : `Rolandic counts the cues on “${status.markers}”. Start here first, then in the other program.`,
  );
  describe();
  if (status.state === "PLAYING") write("estimate", "A game is going on; stop it first.");
}

/** @param {Plan} plan */
function fill(plan) {
  for (const tick of ticks) tick.checked = plan.classes.includes(tick.value);
  for (const name of TIMES) input(name).valueAsNumber = plan.timing[name];
  typeClasses(plan.classes.some((name) => name.includes("=")) ? plan.classes : []);
  input("trials").valueAsNumber = plan.trials || 30;
  input("runLength").valueAsNumber = plan.runLength;
  input("with-eyes").checked = plan.timing.eyes > 0;
  if (plan.timing.eyes > 0) input("eyes").valueAsNumber = plan.timing.eyes;
  source.value = plan.external ? "external" : "own";
}

/** @returns {Plan} */
function read() {
  const number = (/** @type {string} */ id) => input(id).valueAsNumber;
  const external = source.value === "external";
  const custom = external ? typedClasses() : [];
  return {
    classes:
      custom.length > 0 ? custom : arranged(ticks.filter((tick) => tick.checked).map((tick) => tick.value)),
    trials: number("trials"),
    runLength: number("runLength"),
    timing: {
      cross: number("cross"),
      cue: number("cue"),
      shortestPause: number("shortestPause"),
      longestPause: number("longestPause"),
      rest: number("rest"),
      eyes: input("with-eyes").checked && !external ? number("eyes") : 0,
    },
    external,
    method: method.value,
  };
}

function describe() {
  const { classes, trials, runLength, timing, external } = read();
  const count = new Set(classes.map(nameOf)).size;
  const total = count * trials;
  const breaks = Math.ceil(total / runLength) - 1;
  const seconds =
    total * (timing.cross + timing.cue + (timing.shortestPause + timing.longestPause) / 2) +
    breaks * timing.rest +
    2 * timing.eyes;
  const enough = count >= 2 && count <= 4;
  const estimate = Number.isFinite(seconds)
    ? `${total} trials${external ? "" : `, about ${duration(seconds)}`}`
    : "";
  show("external", external);
  element("classes").toggleAttribute("disabled", external && typedClasses().length > 0);
  show("eyes-choice", !external);
  write("method-note", describeMethod(method.value));
  write("estimate", enough ? estimate : "Choose two to four classes.");
  button("begin").disabled = !enough || !ready;
}
