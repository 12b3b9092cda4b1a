// Step 4: the games, their score, and the live settings.

/** @import { Game, Status } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { showBars } from "./bars.js";
import { prepareCommands } from "./commands.js";
import { button, element, find, input, show, write } from "./dom.js";
import { GameView } from "./game-view.js";
import { wantsLearning } from "./learning.js";
import "./library.js";
import { on } from "./server.js";
import { showShaping } from "./shaping.js";
import { classTitle, counted, percent } from "./words.js";

const GAMES = {
  CURSOR: { id: "play-cursor", title: "Cursor task" },
  PONG: { id: "play-pong", title: "Brain-pong" },
  SELF_PACED: { id: "play-self-paced", title: "Self-paced task" },
};

const view = new GameView(find("field", HTMLCanvasElement), element("game-picture"));
let paused = false;

for (const [kind, { id }] of Object.entries(GAMES)) {
  button(id).addEventListener("click", async () => {
    if (kind !== "SELF_PACED" || (await prepareCommands())) act("game", { kind, learn: wantsLearning() });
  });
}
postOnClick("start-over", "model", { generic: true });
postOnClick("end-game", "stop");
postOnClick("forget", "adaptation/reset");
postOnClick("improve", "training", { feedback: true });
button("hold-game").addEventListener("click", () => act(paused ? "resume" : "pause"));
input("adapt").addEventListener("change", () => act("adaptation", { on: input("adapt").checked }));
on("frame", ({ control }) => {
  if (control && !element("FEEDBACK").hidden)
    showBars(element("probabilities"), control.classes, control.valid ? control.probabilities : null);
});

/** @param {Status} status */
export function showFeedback(status) {
  const { model, game, latency, feedbackTrials } = status;
  show("no-model", !model);
  show("play", model);
  if (!model) return;
  const playing = game !== null && game.activity !== "ENDED";
  paused = game?.activity === "PAUSED";

  for (const { id } of Object.values(GAMES)) show(id, !playing);
  for (const id of ["hold-game", "end-game"]) show(id, playing);
  write("hold-game", paused ? "Resume" : "Pause");
  button("hold-game").classList.toggle("primary", paused);
  write("game-title", playing ? titleOf(game) : "Feedback");
  showScore(game);
  write(
    "latency",
    latency.count > 0
      ? `${[latency.p50, latency.p95, latency.p99].map((ms) => ms.toFixed(ms < 10 ? 1 : 0)).join(" · ")} ms`
      : "–",
  );
  write(
    "improve",
    feedbackTrials > 0
      ? `Retrain with ${counted(feedbackTrials, "cursor trial")}`
      : "Retrain with cursor trials",
  );
  button("improve").disabled = feedbackTrials === 0 || playing;
  button("start-over").disabled = playing;
  input("adapt").checked = status.adapt;
  write(
    "shift",
    status.adapt ? describeShift(status.adaptationShift, model.classes) : "The model runs as it was trained.",
  );
  showShaping(status.shaping, model.classes.length > 2);
}

/** @param {number} frameTime */
export function drawFeedback(frameTime) {
  if (!element("play").hidden) view.draw(frameTime);
}

/** @param {Game | null} game */
function showScore(game) {
  const paced = game?.kind === "SELF_PACED" ? game.scene : null;
  for (const part of document.querySelectorAll("[data-self-paced]")) part.toggleAttribute("hidden", !paced);
  show("bit-rate", !paced);
  write("hits-title", paced ? "Right" : "Hits");
  write("misses-title", paced ? "Missed" : "Misses");
  write("hits", String(game?.hits ?? 0));
  write("misses", String((game?.misses ?? 0) - (paced?.wrong ?? 0)));
  write("wrong", String(paced?.wrong));
  write("false", String(paced?.falseCommands));
  write("bits", (game?.bitsPerMinute ?? 0).toFixed(1));
}

/** @param {Game} game */
function titleOf({ kind, hits, misses, trials }) {
  const name = GAMES[kind].title;
  return trials > 0 ? `${name}: ${hits + misses} of ${trials} done` : name;
}

/**
 * @param {number[]} shift
 * @param {string[]} classes
 */
function describeShift(shift, classes) {
  const most = Math.max(0, ...shift);
  const name = classTitle(classes[shift.indexOf(most)] ?? "").toLowerCase();
  return most < 0.01
    ? "No drift to correct so far."
    : `Offsets a lean to ${name}: ${percent(most)} of its limit.`;
}
