// The console. The server holds all the state, so a reloaded page carries on where it was.

/** @import { Status, Step } from "./types.js" */
import { act, toast } from "./actions.js";
import { drawCalibration, showCalibrate } from "./calibrate.js";
import { showCommands } from "./commands.js";
import { showConnect } from "./connect.js";
import { element, show } from "./dom.js";
import { drawFeedback, showFeedback } from "./feedback.js";
import { showHeader } from "./header.js";
import { showLearning } from "./learning.js";
import { showReview } from "./review.js";
import { connect, on } from "./server.js";
import "./sounds.js";
import { runStage } from "./stage.js";
import { showStart } from "./start.js";

/** @type {Record<Step, (status: Status) => void>} */
const STEPS = {
  CONNECT: showConnect,
  CALIBRATE: showCalibrate,
  REVIEW: showReview,
  FEEDBACK: showFeedback,
};

/** @type {Step | undefined} */
let step;

on("status", (status) => {
  showHeader(status);
  showLearning(status);
  showCommands(status);
  showStart(status);
  for (const [name, showStep] of Object.entries(STEPS)) {
    show(name, name === status.step);
    showStep(status);
  }
  if (step !== undefined && step !== status.step) arrive(status.step);
  step = status.step;
});

/** @param {Step} next */
function arrive(next) {
  if (document.fullscreenElement) document.exitFullscreen();
  [...element(next).querySelectorAll("h1")].find((title) => title.offsetParent)?.focus();
  scrollTo(0, 0);
}

for (const control of document.querySelectorAll("button")) {
  const { step: tab, go, screen } = control.dataset;
  if (tab ?? go) control.addEventListener("click", () => act("step", { step: tab ?? go }));
  if (screen !== undefined) {
    control.addEventListener("click", () => {
      if (!open("/screen", "rolandic-screen", "popup,width=1100,height=720"))
        toast("The browser blocked the window; allow pop-ups for this page.");
    });
  }
}

runStage((time) => {
  if (step === "CALIBRATE") drawCalibration(time);
  if (step === "FEEDBACK") drawFeedback(time);
});
connect();
