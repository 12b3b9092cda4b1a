// The last seconds of a page of channels, one above the other.

/** @import { Signal, Traces } from "./types.js" */
import { button, find, freshCanvas, input, show, write } from "./dom.js";
import { toneOf } from "./head-map.js";
import { on, watch } from "./server.js";
import { HIGH_PASS_HZ, traceFilter } from "./trace-filter.js";

const SECONDS = 5;
const PAGE = 24;

const LABEL_WIDTH = 54;
const ROW_SPANS = [10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6, 1e9];

const INKS = {
  GOOD: "#2c5560",
  UNKNOWN: "#2c5560",
  OFF: "#c3ced4",
  NOISY: "#b06a00",
  MAINS: "#7a4fc2",
  REPAIRED: "#b5477f",
  FLAT: "#2f6fc0",
  SATURATED: "#c0342b",
  BROKEN: "#c0342b",
};

const canvas = find("traces", HTMLCanvasElement);
/** @type {Signal | undefined} */
let signal;
/** @type {Traces | undefined} */
let last;
/** @type {{values: number[], filter: (value: number) => number}[]} */
let rows = [];
let first = 0;
let wanted = false;
let due = false;
let span = 100;

on("signal", (next) => {
  signal = next;
  // The scale holds still unless it is far off, so that the eye can compare one moment with the next.
  if (next.typical > 0 && (span < 3 * next.typical || span > 15 * next.typical))
    span = ROW_SPANS.find((size) => size >= 5 * next.typical) ?? span;
  turnTo(first < next.channels.length ? first : 0);
});
on("traces", take);
input("notch").addEventListener("change", () => {
  // Asking afresh brings all the seconds in sight again, for the new filters.
  watchTraces(false);
  watchTraces(true);
});
button("earlier-channels").addEventListener("click", () => turnTo(first - PAGE));
button("later-channels").addEventListener("click", () => turnTo(first + PAGE));
document.addEventListener("visibilitychange", () => watchTraces(wanted));

/** @param {boolean} shown */
export function watchTraces(shown) {
  wanted = shown;
  watch({ first, count: shown && !document.hidden ? PAGE : 0 });
}

/** @param {number} channel */
function turnTo(channel) {
  const total = signal?.channels.length ?? 0;
  first = channel;
  show("trace-pages", total > PAGE);
  button("earlier-channels").disabled = first === 0;
  button("later-channels").disabled = first + PAGE >= total;
  write("trace-scale", `${SECONDS} s, above ${HIGH_PASS_HZ} Hz, ${span} µV between rows`);
  watchTraces(wanted);
}

/** @param {Traces} traces */
function take(traces) {
  const follows =
    last?.source === traces.source &&
    last.first === traces.first &&
    last.end === traces.end - (traces.values[0]?.length ?? 0);
  if (!follows) {
    rows = traces.values.map(() => ({
      values: [],
      filter: traceFilter(traces.rate, input("notch").checked),
    }));
  }
  last = traces;
  rows.forEach((row, index) => {
    row.values.push(...(traces.values[index] ?? []).map(row.filter));
    row.values.splice(0, Math.max(0, row.values.length - Math.round(SECONDS * traces.rate)));
  });
  if (!due) requestAnimationFrame(draw);
  due = true;
}

function draw() {
  due = false;
  if (!last) return;
  const { pen, width, height } = freshCanvas(canvas);
  const pitch = height / (rows.length + 1);
  const stride = (width - LABEL_WIDTH) / (SECONDS * last.rate);
  const page = signal?.channels.slice(last.first) ?? [];
  pen.fillStyle = "#eef2f4";
  for (let second = 0; second < SECONDS; second++)
    pen.fillRect(LABEL_WIDTH + second * last.rate * stride, 0, 1, height);
  Object.assign(pen, {
    font: "12px system-ui, sans-serif",
    textBaseline: "middle",
    lineJoin: "bevel",
    fillStyle: "#5a6b74",
  });
  rows.forEach(({ values }, index) => {
    const channel = page[index];
    const middle = (index + 1) * pitch;
    const tone = channel ? toneOf(channel) : "UNKNOWN";
    pen.fillText(channel?.label.slice(0, 12) ?? "", 0, middle, LABEL_WIDTH - 6);
    pen.strokeStyle = INKS[tone];
    pen.beginPath();
    values.forEach((value, at) =>
      pen.lineTo(
        width - (values.length - at) * stride,
        middle - pitch * Math.max(-1, Math.min(1, value / span)),
      ),
    );
    pen.stroke();
  });
}
