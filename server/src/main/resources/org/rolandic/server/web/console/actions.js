// Asking the server for something on the user's behalf, and saying so if it refuses.

import { button, remark } from "./dom.js";
import { request } from "./server.js";

const TOAST_MS = 8000;

let toastTimer = 0;

/** @param {unknown} problem */
export const messageOf = (problem) => (problem instanceof Error ? problem.message : String(problem));

/** @param {string} text */
export function toast(text) {
  remark("toast", text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => remark("toast", null), TOAST_MS);
}

/**
 * Posts to a route, and returns whether the server agreed.
 * @param {string} route
 * @param {object} [body]
 */
export async function act(route, body = {}) {
  try {
    await request(route, body);
    remark("toast", null);
    return true;
  } catch (problem) {
    toast(messageOf(problem));
    return false;
  }
}

/**
 * @param {string} id of the button
 * @param {string} route
 * @param {object} [body]
 */
export function postOnClick(id, route, body) {
  button(id).addEventListener("click", () => act(route, body));
}
