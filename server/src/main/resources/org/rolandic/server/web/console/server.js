// The page's link to the server: its routes, its WebSocket, and its clock.

/** @import { CueViewKind, Messages, Status } from "./types.js" */

const RETRY_MS = 700;
const PING_MS = 1000;
const FIRST_PINGS = 8;
const PINGS_KEPT = 20;

const events = new EventTarget();
/** @type {WebSocket | undefined} */
let socket;
/** @type {{roundTrip: number, offset: number}[]} */
let pings = [];
let offset = 0;
let newestStatus = -Infinity;
/** @type {{cues: CueViewKind, first: number, count: number}} */
let subscription = { cues: "NONE", first: 0, count: 0 };

/**
 * @template {keyof Messages} K
 * @param {K} type
 * @param {(message: Messages[K]) => void} listener
 */
export function on(type, listener) {
  events.addEventListener(type, (event) => listener(/** @type {CustomEvent<Messages[K]>} */ (event).detail));
}

/**
 * A time of this page, in ms, as seconds on the server's stream clock.
 * @param {number} pageTime
 */
export const serverTime = (pageTime) => pageTime / 1000 + offset;

/** Whether {@link serverTime} can be trusted yet. */
export const synchronised = () => pings.length > 0;

/** @param {object} message */
export function send(message) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/**
 * Tells the server what this page shows.
 * @param {Partial<typeof subscription>} change
 */
export function watch(change) {
  const next = { ...subscription, ...change };
  if (JSON.stringify(next) !== JSON.stringify(subscription)) {
    subscription = next;
    send({ type: "watch", ...subscription });
  }
}

/**
 * Reads a route, or with a body posts to it. A refusal is thrown, in the server's words.
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<unknown>}
 */
export async function request(route, body) {
  const response = await fetch(`/api/${route}`, body && { method: "POST", body: JSON.stringify(body) }).catch(
    () => {
      throw new Error("The server cannot be reached.");
    },
  );
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  if (body) announceStatus(answer);
  return answer;
}

/** Opens the WebSocket, and keeps it open. */
export function connect() {
  // The token is in a cookie by now, and has no business in the history or on a projector.
  history.replaceState(null, "", location.pathname);
  setInterval(ping, PING_MS);
  open();
}

function open() {
  socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/live`);
  socket.onopen = () => {
    pings = [];
    newestStatus = -Infinity;
    announce("online", true);
    ping();
    send({ type: "watch", ...subscription });
  };
  socket.onmessage = (event) => {
    const message = JSON.parse(event.data);
    if (message.type === "status") announceStatus(message);
    else announce(message.type, message);
  };
  socket.onclose = () => {
    announce("online", false);
    setTimeout(open, RETRY_MS);
  };
}

/**
 * @param {string} type
 * @param {unknown} detail
 */
function announce(type, detail) {
  events.dispatchEvent(new CustomEvent(type, { detail }));
}

/** @param {Status} status which may have been overtaken, as routes and the socket both bring them */
function announceStatus(status) {
  if (status.time >= newestStatus) {
    newestStatus = status.time;
    announce("status", status);
  }
}

function ping() {
  send({ type: "ping", sent: performance.now() });
}

// The quickest round trip leaves the least doubt about when the server read its clock.
on("pong", ({ sent, time }) => {
  const now = performance.now();
  pings = [...pings.slice(1 - PINGS_KEPT), { roundTrip: now - sent, offset: time - (sent + now) / 2000 }];
  offset = pings.reduce((best, next) => (next.roundTrip < best.roundTrip ? next : best)).offset;
  if (pings.length < FIRST_PINGS) ping();
});
