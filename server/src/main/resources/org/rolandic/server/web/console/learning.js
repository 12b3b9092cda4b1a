// Learning while playing: its switch, the accuracy run by run, and the way back.

/** @import { Model, Run, Status } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { button, element, find, input, make, makeSvg, refill, remark, show, write } from "./dom.js";
import { reportUrl } from "./review.js";
import { activityOf } from "./stage.js";
import { counted, percent } from "./words.js";

/** The chart's plot area, in the units of its view box. */
const PLOT = { left: 38, right: 296, top: 16, bottom: 84 };
const RUNS_SHOWN = 12;

/** Ticked by default here; the server's own default, for scripts, is off. */
let wanted = sessionStorage.getItem("learn") !== "off";
let possible = true;

postOnClick("revert", "learning/revert");
input("learn").addEventListener("change", () => {
  wanted = input("learn").checked;
  sessionStorage.setItem("learn", wanted ? "on" : "off");
  act("learning", { on: wanted });
});

/** What to send as `learn` with a new game. */
export const wantsLearning = () => wanted && possible;

/** @param {Status} status */
export function showLearning(status) {
  const { model } = status;
  possible = !model?.learning.impossible;
  if (!model) return;
  const { revertible, impossible, problem } = model.learning;
  const runs = model.learning.runs.filter((run) => run.trials > 0);
  input("learn").checked = activityOf(status) ? status.learn : status.learn || wantsLearning();
  input("learn").disabled = !possible;
  button("revert").disabled = !revertible;
  remark("learning-problem", problem);
  show("runs-chart", runs.length > 0);
  write("runs-note", impossible ?? describe(model.learning.runs));
  refill(find("runs", SVGSVGElement), [runs, model.classes], () => chartOf(runs, 1 / model.classes.length));
  refill(element("model"), [model.file, model.report, model.method, model.channels], () => captionOf(model));
}

/** @param {Run[]} runs */
function describe(runs) {
  const run = runs.filter(({ trials, skipped }) => trials + skipped > 0).at(-1);
  if (!run) return "Each trial is decided first, and then learnt from.";
  const skipped = run.skipped > 0 ? `; ${run.skipped} too short or disturbed` : "";
  return `Latest run: ${run.correct} of ${counted(run.trials, "trial")} leaned to the target, hit or not${skipped}.`;
}

/** @param {Model} model */
function captionOf({ file, report, method, channels }) {
  const facts = [
    ...(file ? [file, method] : ["Generic model, no calibration"]),
    counted(channels, "channel"),
  ];
  const link = report ? [" · ", make("a", { href: reportUrl(report), target: "_blank" }, "Report")] : [];
  return [facts.join(" · "), ...link];
}

/**
 * @param {Run[]} runs
 * @param {number} chance from 0 to 1
 */
function chartOf(runs, chance) {
  const first = Math.max(0, runs.length - RUNS_SHOWN);
  const pitch = (PLOT.right - PLOT.left) / Math.max(5, runs.length - first);
  const yOf = (/** @type {number} */ share) => PLOT.bottom - share * (PLOT.bottom - PLOT.top);
  const bars = runs.slice(first).map(({ correct, trials }, index) => {
    const [x, y] = [PLOT.left + (index + 0.5) * pitch, yOf(correct / trials)];
    return makeSvg(
      "g",
      { class: "run" },
      makeSvg("title", {}, `Run ${first + index + 1}: ${correct} of ${trials}`),
      makeSvg("rect", { x: x - 0.3 * pitch, y, width: 0.6 * pitch, height: PLOT.bottom - y, rx: 2 }),
      makeSvg("text", { x, y: y - 4 }, String(Math.round((100 * correct) / trials))),
      makeSvg("text", { x, y: PLOT.bottom + 12 }, String(first + index + 1)),
    );
  });
  const guides = [0, chance, 1].flatMap((share) => [
    makeSvg("path", {
      class: share === chance ? "chance" : "",
      d: `M${PLOT.left} ${yOf(share)}H${PLOT.right}`,
    }),
    makeSvg("text", { class: "axis", x: PLOT.left - 4, y: yOf(share) + 3 }, percent(share)),
  ]);
  return [
    ...guides,
    ...bars,
    makeSvg("text", { class: "axis", x: PLOT.left - 4, y: PLOT.bottom + 12 }, "Run"),
  ];
}
