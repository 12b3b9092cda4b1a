// Step 4: the games, their score, and the live settings.

/** @import { Control, Game, Status } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { button, element, find, input, make, refill, show, write } from "./dom.js";
import { GameView } from "./game-view.js";
import "./library.js";
import { on } from "./server.js";
import { showShaping } from "./shaping.js";
import { classTitle, counted, percent } from "./words.js";

const view = new GameView(find("field", HTMLCanvasElement), element("game-picture"));
let paused = false;

postOnClick("play-cursor", "game", { kind: "CURSOR" });
postOnClick("play-pong", "game", { kind: "PONG" });
postOnClick("end-game", "stop");
postOnClick("forget", "adaptation/reset");
postOnClick("improve", "training", { feedback: true });
button("hold-game").addEventListener("click", () => act(paused ? "resume" : "pause"));
input("adapt").addEventListener("change", () => act("adaptation", { on: input("adapt").checked }));
on("frame", ({ control }) => control && !element("FEEDBACK").hidden && showProbabilities(control));

/** @param {Status} status */
export function showFeedback(status) {
  const { model, game, latency, feedbackTrials } = status;
  show("no-model", !model);
  show("play", model);
  if (!model) return;
  const playing = game !== null && game.activity !== "ENDED";
  paused = game?.activity === "PAUSED";
  write("model", `${model.file} · ${model.method} · ${counted(model.channels, "channel")}`);
  for (const id of ["play-cursor", "play-pong"]) show(id, !playing);
  for (const id of ["hold-game", "end-game"]) show(id, playing);
  write("hold-game", paused ? "Resume" : "Pause");
  button("hold-game").classList.toggle("primary", paused);
  write("game-title", playing ? titleOf(game) : "Feedback");
  write("hits", String(game?.hits ?? 0));
  write("misses", String(game?.misses ?? 0));
  write("bits", (game?.bitsPerMinute ?? 0).toFixed(1));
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

/** @param {Game} game */
function titleOf({ kind, hits, misses, trials }) {
  const name = kind === "PONG" ? "Brain-pong" : "Cursor task";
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

/** @param {Control} control */
function showProbabilities({ classes, probabilities, valid }) {
  const bars = element("probabilities");
  refill(bars, classes, () =>
    classes.map((name) =>
      make("label", {}, classTitle(name), make("progress", { max: 1 }), make("span", {})),
    ),
  );
  probabilities.forEach((probability, index) => {
    const [bar, figure] = bars.children[index]?.children ?? [];
    Object.assign(bar ?? {}, { value: valid ? probability : 0 });
    Object.assign(figure ?? {}, { textContent: valid ? percent(probability) : "–" });
  });
}
