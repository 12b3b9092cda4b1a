// Shows the server's game at the display's rate, by gliding between the frames that it sends.

/** @import { Commands, Frame, Game } from "./types.js" */
import { message } from "./cue-view.js";
import { freshCanvas, refill } from "./dom.js";
import { paintCursor, paintPong, paintSelfPaced } from "./scenes.js";
import { on, serverTime } from "./server.js";
import { counted, duration } from "./words.js";

/** The picture runs this far behind, so that there is a frame on either side of it. */
const DELAY_SECONDS = 0.06;
const FRAMES_KEPT = 8;
const MOVING = ["x", "y", "ballX", "ballY", "paddle", "rival"];

export class GameView {
  /** @type {Frame[]} */
  #frames = [];
  #problems = "";
  #painted = "";

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {HTMLElement} picture for words over the game
   */
  constructor(canvas, picture) {
    this.canvas = canvas;
    this.picture = picture;
    on("frame", (frame) => (this.#frames = [...this.#frames.slice(1 - FRAMES_KEPT), frame]));
    on("status", (status) => (this.#problems = status.problems.join(" ")));
  }

  /**
   * To be called in every animation frame.
   * @param {number} frameTime
   */
  draw(frameTime) {
    const game = this.#gameAt(serverTime(frameTime) - DELAY_SECONDS);
    const commands = this.#frames.at(-1)?.commands;
    const evidence = game?.kind === "SELF_PACED" ? commands?.evidence : undefined;
    const wanted = JSON.stringify([game?.scene, evidence, this.canvas.clientWidth, this.canvas.clientHeight]);
    if (wanted !== this.#painted) {
      this.#painted = wanted;
      const surface = freshCanvas(this.canvas);
      if (game?.kind === "CURSOR") paintCursor(surface, game.scene);
      if (game?.kind === "PONG") paintPong(surface, game.scene);
      if (game?.kind === "SELF_PACED") paintSelfPaced(surface, game.scene, evidence ?? {});
    }
    // A lost signal is not delayed.
    const newest = this.#frames.at(-1)?.game ?? null;
    const words = restWords(newest, commands) ?? this.#wordsOver(newest);
    this.picture.className = `picture ${newest?.activity === "NO_SIGNAL" && !isStarting(newest) ? "alarm" : words ? "veil" : ""}`;
    refill(this.picture, words, () => (words ? message(...words) : []));
  }

  /**
   * @param {Game | null} game
   * @returns {[string, string] | null}
   */
  #wordsOver(game) {
    switch (game?.activity) {
      case undefined:
        return [
          "Ready to play",
          "Start with the cursor task: imagine the movement that the lit target asks for.",
        ];
      case "PAUSED":
        return ["Paused", "The score is kept."];
      case "NO_SIGNAL":
        if (isStarting(game))
          return ["Get ready", this.#problems || "Imagine the movement that the lit target asks for."];
        return ["Waiting for a good signal", this.#problems || "The game goes on by itself."];
      case "ENDED":
        if (game.kind === "SELF_PACED") {
          const { wrong, falseCommands, falsePerMinute } = game.scene;
          return [
            `${game.hits} right, ${wrong} wrong, ${game.misses - wrong} missed`,
            `${counted(falseCommands, "false command")}: ${falsePerMinute.toFixed(1)} a minute of waiting`,
          ];
        }
        return [
          `${counted(game.hits, "hit")}, ${counted(game.misses, "miss", "misses")}`,
          `${game.bitsPerMinute.toFixed(1)} bits per minute`,
        ];
      default:
        return null;
    }
  }

  /**
   * @param {number} time
   * @returns {Game | null}
   */
  #gameAt(time) {
    const next = this.#frames.findIndex((frame) => frame.time > time);
    const [before, after] = [this.#frames[next - 1], this.#frames.at(next)];
    if (!before?.game || !after?.game) return after?.game ?? null;
    const [from, to] = [before.game, after.game];
    if (from.kind !== to.kind || from.scene.round !== to.scene.round) return to;
    const share = (time - before.time) / (after.time - before.time);
    const [start, end] = [new Map(Object.entries(from.scene)), new Map(Object.entries(to.scene))];
    const between = MOVING.filter((name) => start.has(name)).map((name) => [
      name,
      (1 - share) * Number(start.get(name)) + share * Number(end.get(name)),
    ]);
    return { ...from, scene: { ...from.scene, ...Object.fromEntries(between) } };
  }
}

/**
 * A new model needs some seconds of signal, which is no cause for alarm.
 * @param {Game} game
 */
const isStarting = (game) => game.seconds === 0;

/**
 * What to tell the person while their rest is measured. The other games go on meanwhile.
 * @param {Game | null} game
 * @param {Commands | undefined} commands
 * @returns {[string, string] | null}
 */
function restWords(game, commands) {
  const free =
    !game || game.activity === "ENDED" || (game.kind === "SELF_PACED" && game.activity === "RUNNING");
  return free && commands && commands.restSecondsLeft > 0
    ? ["Relax", `Look here and imagine nothing, for ${duration(Math.ceil(commands.restSecondsLeft))}.`]
    : null;
}
