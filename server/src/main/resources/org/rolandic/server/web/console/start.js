// The ways to begin once a stream is connected, and the offer to go on after a crash.

/** @import { Status } from "./types.js" */
import { act } from "./actions.js";
import { button, show, write } from "./dom.js";
import { wantsLearning } from "./learning.js";
import { activityOf } from "./stage.js";
import { classTitle } from "./words.js";

/** @type {Status | undefined} */
let status;
let dismissed = "";

for (const start of document.querySelectorAll("[data-play-now]")) start.addEventListener("click", playNow);
button("go-on").addEventListener("click", () =>
  act("calibration/more", { trials: trialsToGo() || undefined }),
);
button("train-so-far").addEventListener("click", () => act("training", { feedback: false }));
button("dismiss").addEventListener("click", () => {
  dismissed = status?.calibration?.interrupted ?? "";
  show("interrupted", false);
});

/** @param {Status} next */
export function showStart(next) {
  status = next;
  const { model, calibration } = next;
  write(
    "play-now-note",
    model?.file
      ? `Goes on with ${model.file}.`
      : "Starts afresh with left and right hand, and needs no calibration.",
  );
  for (const start of document.querySelectorAll("button[data-play-now]"))
    start.toggleAttribute("disabled", !next.stream || next.state === "CALIBRATING");
  const when = calibration?.interrupted;
  show("interrupted", when && (when !== dismissed || next.step === "CALIBRATE") && !activityOf(next));
  show("dismiss", next.step !== "CALIBRATE");
  if (!when) return;
  const counts = Object.entries(calibration.trials).map(([name, count]) => `${classTitle(name)} ${count}`);
  const time = new Date(when).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  write(
    "interrupted-note",
    `A calibration was broken off (${time}). Its trials are kept: ${counts.join(", ")}.`,
  );
}

async function playNow() {
  if (status?.state === "PLAYING") await act("step", { step: "FEEDBACK" });
  else if (status?.model || (await act("model", { generic: true })))
    await act("game", { kind: "CURSOR", learn: wantsLearning() });
}

/** Of each class, to reach the goal; 0 if it had none or had reached it. */
function trialsToGo() {
  const { goal = 0, trials = {} } = status?.calibration ?? {};
  return Math.max(0, goal - Math.min(...Object.values(trials)));
}
