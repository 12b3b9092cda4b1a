// What the console and the person's screen share: the animation loop, full screen, and the keys.

/** @import { Status } from "./types.js" */
import { on, request } from "./server.js";

const IMAGERY = new Map([
  ["ArrowLeft", "LEFT"],
  ["ArrowRight", "RIGHT"],
  ["ArrowDown", "FOOT"],
  ["ArrowUp", "TONGUE"],
]);

/** An order lapses unless it is renewed, so a page that is closed cannot leave a key held. */
const ORDER_SECONDS = 1.5;
const RENEWAL_MS = 400;

/** @type {Status | undefined} */
let status;
/** @type {string[]} */
let held = [];

/**
 * Calls `draw` at the display's rate, and brings the stages' buttons and keys to life.
 * @param {(frameTime: number) => void} draw
 */
export function runStage(draw) {
  on("status", (next) => (status = next));
  for (const enlarge of document.querySelectorAll(".enlarge")) {
    enlarge.addEventListener("click", () => enlarge.parentElement?.requestFullscreen().catch(() => {}));
  }
  addEventListener("keydown", press);
  addEventListener("keyup", (event) => hold(held.filter((key) => key !== event.key)));
  addEventListener("blur", () => hold([]));
  setInterval(() => held.length > 0 && order(), RENEWAL_MS);
  requestAnimationFrame(function frame(time) {
    requestAnimationFrame(frame);
    draw(time);
  });
}

/**
 * The calibration or the game that is going on, if any.
 * @param {Status} of
 */
export const activityOf = (of) =>
  [of.calibration?.activity, of.game?.activity].find((activity) => activity && activity !== "ENDED");

/** @param {KeyboardEvent} event */
function press(event) {
  const typing =
    event.target instanceof Element && event.target.matches("select, input:not([type=checkbox])");
  if (!status || typing || event.altKey || event.ctrlKey || event.metaKey) return;
  if (status.simulated && status.step !== "REVIEW" && IMAGERY.has(event.key)) {
    event.preventDefault();
    if (!held.includes(event.key)) hold([...held, event.key]);
  } else if (event.key === "p" && !event.repeat && activityOf(status)) {
    post(activityOf(status) === "PAUSED" ? "resume" : "pause", {});
  }
}

/** @param {string[]} keys */
function hold(keys) {
  if (keys.length !== held.length) {
    held = keys;
    order();
  }
}

function order() {
  const imagery = IMAGERY.get(held.at(-1) ?? "");
  post("imagine", imagery ? { imagery, seconds: ORDER_SECONDS } : { seconds: 0 });
}

/**
 * @param {string} route
 * @param {object} body
 */
function post(route, body) {
  // The page already shows a server that is away, and a key has no other way to fail.
  request(route, body).catch(() => {});
}
