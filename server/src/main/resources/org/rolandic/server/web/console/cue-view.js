// Draws the calibration's cues, and tells the server when each one appeared.

/** @import { Cue } from "./types.js" */
import { make, makeSvg, refill } from "./dom.js";
import { on, send, serverTime, synchronised } from "./server.js";
import { playTones } from "./tones.js";
import { classTitle, duration } from "./words.js";

const ARROW_TURNS = new Map([
  ["right", 0],
  ["foot", 90],
  ["left", 180],
  ["tongue", 270],
]);

/** @type {Record<string, [string, string]>} */
const MESSAGES = {
  READY: ["Get ready", "Sit still, and look at the middle of the screen."],
  EYES_OPEN: ["Eyes open", "Relax, and look here."],
  EYES_CLOSED: ["Close your eyes", "Open them at the tone."],
  PAUSED: ["Paused", "The trials so far are kept."],
  NO_SIGNAL: ["The signal is lost", "Calibration goes on by itself when it returns."],
};

/**
 * @param {string} title
 * @param {string} text
 */
export const message = (title, text) => [make("strong", {}, title), make("p", {}, text)];

export class CueView {
  /** @type {Cue | undefined} */
  #cue;
  #drawn = -1;
  #eyesClosed = false;

  /** @param {HTMLElement} picture */
  constructor(picture) {
    this.picture = picture;
    on("frame", (frame) => (this.#cue = frame.cue));
  }

  /** Whether a calibration has something to show. */
  get active() {
    return this.#cue !== undefined && this.#cue.kind !== "NONE";
  }

  /**
   * To be called in every animation frame.
   * @param {number} frameTime
   * @param {[string, string]} idle what to say while there is no cue
   */
  draw(frameTime, idle) {
    const cue = this.#cue;
    if (!cue) return;
    const left = cue.kind === "BREAK" ? duration(Math.max(0, cue.until - serverTime(frameTime))) : "";
    this.picture.className = cue.kind === "NO_SIGNAL" ? "picture alarm" : "picture";
    this.picture.dataset.cue = cue.className ?? cue.kind;
    refill(this.picture, [cue.id, left, idle], () =>
      cue.kind === "NONE" ? message(...idle) : contentOf(cue, left),
    );
    if (cue.id !== this.#drawn && synchronised()) {
      this.#drawn = cue.id;
      send({ type: "drawn", id: cue.id, time: serverTime(frameTime) });
      if (this.#eyesClosed) playTones([660], 0.3);
      this.#eyesClosed = cue.kind === "EYES_CLOSED";
    }
  }
}

/**
 * @param {Cue} cue
 * @param {string} left of a break
 */
function contentOf(cue, left) {
  if (cue.kind === "CROSS") return [figure(makeSvg("path", { class: "cross", d: "M-11 0h22M0-11v22" }))];
  if (cue.kind === "BREAK") return message("Take a break", `The next run starts in ${left}.`);
  if (cue.className !== null) return signOf(cue.className);
  const words = MESSAGES[cue.kind];
  return words ? message(...words) : [];
}

/** @param {string} name */
function signOf(name) {
  const turn = ARROW_TURNS.get(name);
  const sign =
    turn === undefined
      ? makeSvg("circle", { class: "sign", r: 20 })
      : makeSvg("path", {
          class: "sign",
          d: "M-30 0h60M10-20 30 0 10 20",
          transform: `rotate(${turn})`,
        });
  return [figure(sign), make("span", { className: "caption" }, classTitle(name))];
}

/** @param {Element} shape */
function figure(shape) {
  return makeSvg("svg", { viewBox: "-50 -50 100 100", "aria-hidden": "true" }, shape);
}
