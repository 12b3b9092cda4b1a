// How classes and quantities read on the page.

const CLASSES = new Map([
  ["left", "Left hand"],
  ["right", "Right hand"],
  ["foot", "Feet"],
  ["tongue", "Tongue"],
  ["rest", "Rest"],
  ["eyes_closed", "Eyes closed"],
]);

/** The first four belong at −x, +x, −y and +y. */
export const CLASS_NAMES = ["left", "right", "foot", "tongue", "rest"];

/** @param {string} name */
export const classTitle = (name) => CLASSES.get(name) ?? name;

/** @param {number} seconds */
export const duration = (seconds) =>
  seconds < 90 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;

/** @param {number} share from 0 to 1 */
export const percent = (share) => `${Math.round(100 * share)} %`;

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {string[]} names */
export const listed = (names) =>
  names.slice(0, 8).join(", ") + (names.length > 8 ? ` and ${names.length - 8} more` : "");

/**
 * Puts each class on its natural side where that side is in play, so that the right hand never pulls left.
 * @param {string[]} chosen
 */
export function arranged(chosen) {
  const natural = CLASS_NAMES.slice(0, Math.min(4, chosen.length));
  const others = chosen.filter((name) => !natural.includes(name));
  return chosen.map(
    (_, side) => (chosen.includes(natural[side] ?? "") ? natural[side] : others.shift()) ?? "",
  );
}
