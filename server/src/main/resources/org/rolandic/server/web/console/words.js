// How classes and quantities read on the page.

const CLASSES = new Map([
  ["left", "Left hand"],
  ["right", "Right hand"],
  ["foot", "Feet"],
  ["tongue", "Tongue"],
  ["rest", "Rest"],
  ["eyes_closed", "Eyes closed"],
]);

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
