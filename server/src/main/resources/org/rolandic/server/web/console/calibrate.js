// Step 2: the form, and then the cues.

/** @import { Calibration, Status } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { CueView } from "./cue-view.js";
import { button, element, find, show, write } from "./dom.js";
import { showPlanForm } from "./plan-form.js";
import { on, watch } from "./server.js";
import { classTitle, duration } from "./words.js";

const cues = new CueView(element("picture"));
let running = false;
let onBreak = false;
let resumes = false;
let shown = false;

postOnClick("finish", "stop");
button("hold-cues").addEventListener("click", () => act(resumes ? "resume" : "pause"));
on("frame", (frame) => (onBreak = frame.cue.kind === "BREAK"));
document.addEventListener("visibilitychange", noteVisibility);

/** @param {Status} status */
export function showCalibrate(status) {
  const { calibration } = status;
  running = calibration !== null && calibration.activity !== "ENDED";
  shown = running && status.step === "CALIBRATE";
  show("plan", !running);
  show("running", running);
  noteVisibility();
  showPlanForm(status);
  if (calibration) showProgress(calibration);
}

/** @param {number} frameTime */
export function drawCalibration(frameTime) {
  if (running) cues.draw(frameTime, ["Counting cues", "Another program shows them to the person."]);
}

function noteVisibility() {
  watch({ cues: shown && !document.hidden ? "PAGE" : "NONE" });
}

/** @param {Calibration} calibration */
function showProgress({ activity, trials, goal, remaining }) {
  const counts = Object.entries(trials);
  const done = counts.reduce((sum, [, count]) => sum + count, 0);
  const each = counts.map(([name, count]) => `${classTitle(name)} ${count}${goal > 0 ? ` of ${goal}` : ""}`);
  write("tally", [...each, ...(remaining > 0 ? [`about ${duration(remaining)} to go`] : [])].join(" · "));
  Object.assign(find("gathered", HTMLProgressElement), {
    max: Math.max(1, goal * counts.length),
    value: goal > 0 ? done : 0,
  });
  resumes = activity === "PAUSED" || onBreak;
  write("hold-cues", activity === "PAUSED" ? "Resume" : onBreak ? "End the break" : "Pause");
  button("hold-cues").classList.toggle("primary", activity === "PAUSED");
  write("finish", done > 0 ? "Stop and train" : "Stop");
}
