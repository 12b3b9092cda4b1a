// Step 3: the training's progress, and then its report.

/** @import { Status, Trained } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { button, element, find, make, refill, remark, show, write } from "./dom.js";
import { offerMethods } from "./methods.js";

const MORE_TRIALS = 10;

const report = find("report", HTMLIFrameElement);
const method = find("other-method", HTMLSelectElement);
let moreTrials = MORE_TRIALS;
let trainedModel = "";

postOnClick("cancel", "training/cancel");
button("more").addEventListener("click", () => act("calibration/more", { trials: moreTrials }));
button("use-anyway").addEventListener("click", () => act("model", { name: trainedModel }));
button("retrain").addEventListener("click", () => act("training", { method: method.value }));
report.addEventListener("load", fitReport);
new ResizeObserver(() => requestAnimationFrame(fitReport)).observe(element("saved"));

/** @param {Status} status */
export function showReview({ training, calibration, model, plan, feedbackTrials }) {
  const result = training?.result;
  const ended = Boolean(result ?? training?.error);
  show("untrained", !training);
  show("training", training && !ended);
  show("reviewed", ended);
  if (!training) return;
  write("task", training.task);
  find("trained", HTMLProgressElement).value = training.share;
  write(
    "outcome",
    !result ? "No model was trained" : result.moreTrials > 0 ? result.headline : "Review the model",
  );
  moreTrials = result?.moreTrials || MORE_TRIALS;
  trainedModel = result?.model ?? "";
  write("more", `Add ${moreTrials} trials per class`);
  show("withheld", result?.withheld);
  write("withheld-note", result?.withheld ?? "");
  // Without its report, the verdict has to stand here.
  remark(
    "verdict",
    result && !result.report ? [`${result.headline}.`, result.detail, ...result.advice].join(" ") : null,
  );
  remark("failure", training.error);
  const inUse = result?.model === model?.file;
  refill(element("saved"), [result, inUse], () =>
    result ? savedAs(result, inUse) : ["Everything that was recorded is kept."],
  );
  show("again", calibration || feedbackTrials > 0);
  show("more", calibration);
  show("set-up", training.error);
  show("to-feedback", model);
  offerMethods(method, inUse && model ? model.method : plan.method);
  button("to-feedback").classList.toggle("primary", Boolean(result?.aboveChance));
  button("more").classList.toggle("primary", !result?.aboveChance);
  show("report", result?.report);
  if (result?.report && report.getAttribute("src") !== reportUrl(result.report))
    report.src = reportUrl(result.report);
}

/** @param {string} name */
export function reportUrl(name) {
  return `/reports/${encodeURIComponent(name)}`;
}

/**
 * @param {Trained} result
 * @param {boolean} inUse
 */
function savedAs(result, inUse) {
  return [
    `Saved as ${result.model}${inUse ? "" : ", but another model is in use"}. `,
    result.report
      ? make("a", { href: reportUrl(result.report), target: "_blank" }, "Open the report in a tab")
      : "",
  ];
}

/** One scroll bar is easier than two. */
function fitReport() {
  const page = report.contentDocument?.documentElement;
  if (page?.offsetHeight) report.style.height = `${page.offsetHeight + 4}px`;
}
