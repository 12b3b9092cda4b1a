// The optional sounds for cues, outcomes and commands. Only the console plays them, so none doubles.

/** @import { Frame } from "./types.js" */
import { input } from "./dom.js";
import { on } from "./server.js";
import { playTones } from "./tones.js";

// Every class has the same sound, or a decoder could learn the brain's answer to the sound.
const NOTES_HZ = { cue: [880], hit: [660, 990], miss: [330, 220], command: [1320] };

const tick = input("sound");
/** @type {Frame | undefined} */
let last;

tick.checked = localStorage.getItem("sound") === "on";
tick.addEventListener("change", () => {
  localStorage.setItem("sound", tick.checked ? "on" : "off");
  if (tick.checked) playTones(NOTES_HZ.cue);
});
on("frame", (frame) => {
  const event = last && tick.checked ? eventBetween(last, frame) : null;
  if (event) playTones(NOTES_HZ[event]);
  last = frame;
});

/**
 * @param {Frame} before
 * @param {Frame} now
 * @returns {keyof typeof NOTES_HZ | null}
 */
function eventBetween(before, now) {
  const [earlier, game] = [before.game, now.game];
  if (earlier && game) {
    if (game.hits > earlier.hits) return "hit";
    if (game.misses > earlier.misses) return "miss";
    if (game.scene.round > earlier.scene.round) return "cue";
  }
  if (before.commands && now.commands && now.commands.count > before.commands.count) return "command";
  return now.cue.kind === "CUE" && now.cue.id !== before.cue.id ? "cue" : null;
}
