// The electrodes on a head seen from above, nose up.

/** @import { Channel } from "./types.js" */
import { find, makeSvg, refill } from "./dom.js";
import { on } from "./server.js";

const HEAD_RADIUS = 102;
const LARGEST_DOT = 10;
const SMALLEST_LABELLED = 6;

/** The electrodes that the decoder is estimating from the others. @type {string[]} */
let repaired = [];

on("status", (status) => (repaired = status.electrodesLeftOut));

/**
 * The class that colours a channel. One that was left out for being broken still shows how.
 * @param {Channel} channel
 */
export function toneOf({ label, leftOut, quality }) {
  if (repaired.includes(label)) return "REPAIRED";
  return leftOut === null || leftOut === "is flat" || leftOut === "holds no numbers" ? quality : "OFF";
}

/**
 * @param {Channel[]} channels
 * @param {(index: number) => void} onClick
 */
export function showHeadMap(channels, onClick) {
  const dots = channels.flatMap((channel, index) =>
    channel.place
      ? [
          {
            index,
            label: channel.label,
            tone: toneOf(channel),
            x: channel.place[0],
            y: channel.place[1],
          },
        ]
      : [],
  );
  refill(find("electrodes", SVGGElement), dots, () => {
    // A cap that stops above the ears is spread to fill the head, and a deeper one shrunk to fit.
    const scale =
      (HEAD_RADIUS - LARGEST_DOT - 2) / Math.max(0.8, ...dots.map(({ x, y }) => Math.hypot(x, y)));
    const gaps = dots
      .map((a) => Math.min(...dots.map((b) => Math.hypot(a.x - b.x, a.y - b.y) || Infinity)))
      .sort((a, b) => a - b);
    const radius = Math.max(
      2,
      Math.min(LARGEST_DOT, 0.48 * scale * (gaps[Math.floor(gaps.length / 8)] ?? 1)),
    );
    return dots.map(({ index, label, tone, x, y }) => {
      const dot = makeSvg(
        "g",
        { class: tone, transform: `translate(${scale * x} ${-scale * y})` },
        makeSvg("title", {}, `${label}: ${tone.toLowerCase()}`),
        makeSvg("circle", { r: radius }),
        radius >= SMALLEST_LABELLED
          ? makeSvg(
              "text",
              { "font-size": 0.72 * radius },
              label.replace(/^EEG\W*|[.\s]+$|-.*/gi, "").slice(0, 4),
            )
          : "",
      );
      dot.addEventListener("click", () => onClick(index));
      return dot;
    });
  });
}
