// Step 1: choosing a stream, then checking its signal.

/** @import { Status, Stream } from "./types.js" */
import { act, postOnClick } from "./actions.js";
import { showChannels } from "./channels.js";
import { element, find, input, make, refill, remark, show } from "./dom.js";
import { request } from "./server.js";
import { watchTraces } from "./traces.js";
import { counted } from "./words.js";

const LOOK_MS = 800;

const markerStream = find("marker-stream", HTMLSelectElement);
let choosing = false;
/** @type {string | null} */
let usualMarkers = null;

postOnClick("disconnect", "disconnect");
look();

/** @param {Status} status */
export function showConnect(status) {
  const here = status.step === "CONNECT";
  choosing = here && !status.stream;
  usualMarkers = status.markers;
  show("choose", !status.stream);
  show("check", status.stream);
  remark("waiting", status.link === "WAITING" ? status.problems.join(" ") : null);
  watchTraces(here && status.stream !== null);
  showChannels(status);
}

async function look() {
  if (choosing && !document.hidden) {
    // The header says so if the server is away.
    showStreams(/** @type {Stream[]} */ (await request("streams").catch(() => [])));
  }
  setTimeout(look, choosing ? LOOK_MS : LOOK_MS / 8);
}

/** @param {Stream[]} streams */
function showStreams(streams) {
  const signals = streams.filter((stream) => stream.signal);
  const markers = [
    ...new Set(
      [
        usualMarkers ?? [],
        streams
          .filter(
            (stream) => !stream.signal && stream.type !== "MentalState" && !stream.name.endsWith("-commands"),
          )
          .map((stream) => stream.name),
      ].flat(),
    ),
  ];
  show(
    "marker-channel-choice",
    streams.some((stream) => stream.name === markerStream.value && stream.channels > 1),
  );
  show("no-streams", signals.length === 0);
  show("marker-choice", signals.length > 0 && markers.length > 0);
  refill(element("streams"), signals, () => signals.map((stream) => rowOf(stream, signals)));
  const chosen = markerStream.value || usualMarkers;
  refill(markerStream, markers, () => [
    new Option("None", ""),
    ...markers.map((name) => new Option(name, name, false, name === chosen)),
  ]);
}

/**
 * @param {Stream} stream
 * @param {Stream[]} all
 */
function rowOf(stream, all) {
  // A name finds the amplifier again after a restart; only a uid tells namesakes apart.
  const query = all.filter((other) => other.name === stream.name).length > 1 ? stream.uid : stream.name;
  const facts = [
    stream.type,
    counted(stream.channels, "channel"),
    `${stream.rate} Hz`,
    `on ${stream.host}`,
  ].filter(Boolean);
  const onclick = () =>
    act("connect", {
      stream: query,
      markers: markerStream.value,
      markerChannel: input("marker-channel").value.trim() || undefined,
    });
  return make(
    "li",
    {},
    make("div", {}, make("strong", {}, stream.name), make("p", { className: "quiet" }, facts.join(" · "))),
    make(
      "button",
      { type: "button", className: "primary", ariaLabel: `Connect to ${stream.name}`, onclick },
      "Connect",
    ),
  );
}
