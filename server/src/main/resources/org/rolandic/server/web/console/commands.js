// Commands: their switch and setting, the evidence for each class, and the key presses.

/** @import { Commands, Status } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { showBars } from "./bars.js";
import { button, element, input, show, write } from "./dom.js";
import { on } from "./server.js";
import { activityOf } from "./stage.js";
import { classTitle, counted, duration } from "./words.js";

const THRESHOLD_SOURCES = new Map([
  ["calibration", "The threshold comes from the pauses of the calibration."],
  ["rest", "The threshold comes from the rest block."],
  ["running", "Press “Measure rest”: until then the threshold is rough, and many commands are missed."],
]);

const rate = input("false-commands");
let keysPaused = false;
/** @type {Commands | null} */
let present = null;

postOnClick("measure-rest", "commands/rest");
input("commands").addEventListener("change", () => act("commands", { on: input("commands").checked }));
rate.addEventListener("change", () => {
  if (rate.reportValidity()) act("commands", { falsePerMinute: rate.valueAsNumber });
});
button("hold-keys").addEventListener("click", () => {
  act("keys", { paused: !keysPaused });
  // A space or an Enter from the person must not press this button again.
  button("hold-keys").blur();
});
on("frame", ({ commands }) => commands && !element("FEEDBACK").hidden && showEvidence(commands));

/** Turns commands on, and starts a rest block unless the person's rest is known. Returns whether that worked. */
export async function prepareCommands() {
  if (!(await act("commands"))) return false;
  return present?.threshold !== "running" || act("commands/rest");
}

/** @param {Status} status */
export function showCommands(status) {
  const { commands, keys, game } = status;
  present = commands;
  input("commands").checked = commands !== null;
  input("commands").disabled = game?.kind === "SELF_PACED" && game.activity !== "ENDED";
  button("measure-rest").disabled = !commands || Boolean(activityOf(status));
  show("command-settings", commands);
  if (commands && document.activeElement !== rate) rate.valueAsNumber = commands.falsePerMinute;
  show("keys", keys);
  if (!keys) return;
  keysPaused = keys.paused;
  const bindings = Object.entries(keys.bindings).map(([name, key]) => `${classTitle(name)}: ${key}`);
  write(
    "keys-state",
    keys.paused ? "Keys are paused." : commands ? "Keys are on." : "Keys wait for commands.",
  );
  write(
    "keys-note",
    [
      `${bindings.join(", ")}, ${keys.mode === "hold" ? "held" : "tapped"} in the window that has the focus.`,
      keys.problem,
      keys.caution,
    ]
      .filter(Boolean)
      .join(" "),
  );
  write("hold-keys", keys.paused ? "Resume keys" : "Pause keys");
}

/** @param {Commands} commands */
function showEvidence({ evidence, held, count, last, threshold, restSecondsLeft }) {
  showBars(element("evidence"), Object.keys(evidence), Object.values(evidence), held);
  const given = last ? `${counted(count, "command")}, the last for ${classTitle(last).toLowerCase()}. ` : "";
  write(
    "commands-note",
    restSecondsLeft > 0
      ? `Measuring rest: ${duration(restSecondsLeft)} to go.`
      : given + (THRESHOLD_SOURCES.get(threshold) ?? ""),
  );
}
