// The channels' quality, and switching them off or naming them.

/** @import { Channel, Quality, Signal, Status } from "./types.js" */
import { act, toast } from "./actions.js";
import { button, element, input, make, refill, show, write } from "./dom.js";
import { showHeadMap, toneOf } from "./head-map.js";
import { on } from "./server.js";
import { counted, listed } from "./words.js";

/** @type {[Quality | "REPAIRED", string][]} */
const REMEDIES = [
  ["BROKEN", "values that are not numbers. Check the amplifier's program."],
  ["SATURATED", "saturated. Reseat the electrode, and check the reference."],
  ["FLAT", "flat. Check the lead."],
  ["MAINS", "mains hum. The decoder filters it out, but it hints at poor contact."],
  ["NOISY", "noisy. Add gel, and have the person relax their jaw."],
  ["REPAIRED", "estimated from the other electrodes until it recovers. Add gel, or check the lead."],
];

/** @type {Channel[]} */
let channels = [];
/** The user's names by channel, which outlast switching a channel off. @type {Map<number, string>} */
const names = new Map();
/** @type {Status | undefined} */
let status;

on("signal", showSignal);
button("automatic").addEventListener("click", () => {
  const labels = status?.renamed ? channels.map(nameOf) : [];
  act("channels", { labels });
});
button("rename").addEventListener("click", () => {
  show("naming", element("naming").hidden);
  input("names").value = used()
    .map((index) => channels[index]?.label)
    .join(", ");
  input("names").select();
});
element("naming").addEventListener("submit", async (event) => {
  event.preventDefault();
  const text = input("names").value.trim();
  const labels = text.split(/[,;]/.test(text) ? /\s*[,;]\s*/ : /\s+/).filter(Boolean);
  const picks = used();
  if (labels.length !== picks.length) {
    toast(`There are ${counted(labels.length, "name")} for ${counted(picks.length, "ticked channel")}.`);
  } else if (await pick(picks, labels)) {
    picks.forEach((index, place) => names.set(index, labels[place] ?? ""));
    show("naming", false);
  }
});

/** @param {Status} next */
export function showChannels(next) {
  if (!next.stream) names.clear();
  status = next;
}

/** @param {Signal} signal */
function showSignal(signal) {
  channels = signal.channels;
  const inUse = channels.filter((channel) => channel.leftOut === null);
  const good = inUse.filter((channel) => toneOf(channel) === "GOOD").length;
  const verdict = channels.every((channel) => channel.quality === "UNKNOWN")
    ? "Measuring the electrodes…"
    : good === inUse.length && good > 0
      ? `All ${good} channels in use look good.`
      : `${good} of the ${inUse.length} channels in use look good.`;
  write(
    "signal-summary",
    `${counted(channels.length, "channel")} at ${status?.stream?.info.rate} Hz. ${verdict}`,
  );
  showHeadMap(channels, toggle);
  showChips();
  showRemedies(signal, inUse);
}

function showChips() {
  const chips = element("channels");
  refill(
    chips,
    channels.map((channel) => channel.label),
    () =>
      channels.map((channel, index) =>
        make(
          "label",
          {},
          make("input", {
            type: "checkbox",
            ariaLabel: channel.label,
            onchange: () => toggle(index),
          }),
          make("b", {}, channel.label),
          make("span", {}),
        ),
      ),
  );
  channels.forEach((channel, index) => {
    const [tick, , state] = chips.children[index]?.children ?? [];
    const hint = channel.leftOut
      ? `Left out: it ${channel.leftOut}`
      : `${channel.amplitude} µV, mains ${channel.mains} µV`;
    Object.assign(tick ?? {}, { checked: channel.leftOut === null });
    Object.assign(state ?? {}, {
      className: `dot ${toneOf(channel)}`,
      textContent: toneOf(channel).replace("UNKNOWN", "…").toLowerCase(),
      title: hint,
    });
  });
}

/**
 * @param {Signal} signal
 * @param {Channel[]} inUse
 */
function showRemedies(signal, inUse) {
  const unplaced = inUse.filter((channel) => !channel.place).length;
  const lines = [
    ...REMEDIES.map(([quality, remedy]) => {
      const labels = channels
        .filter((channel) => toneOf(channel) === quality)
        .map((channel) => channel.label);
      return [`dot ${quality}`, labels.length > 0 ? `${listed(labels)}: ${remedy}` : ""];
    }),
    [
      "quiet",
      unplaced > 0
        ? `The map lacks ${counted(unplaced, "channel")}. Give them 10-05 names under “Name channels”.`
        : "",
    ],
    ["quiet", signal.note],
  ].filter(([, text]) => text);
  refill(element("remedies"), lines, () =>
    lines.map(([style, text]) => make("li", { className: style ?? "" }, text ?? "")),
  );
}

function used() {
  return channels.flatMap((channel, index) => (channel.leftOut === null ? [index] : []));
}

/**
 * @param {Channel | undefined} channel
 * @param {number} index
 */
function nameOf(channel, index) {
  return names.get(index) ?? channel?.label ?? "";
}

/** @param {number} index */
async function toggle(index) {
  const before = channels;
  channels = channels.map((channel, at) =>
    at === index ? { ...channel, leftOut: channel.leftOut === null ? "was not picked" : null } : channel,
  );
  const picks = used();
  if (picks.length < 2) toast("Training needs at least two channels.");
  if (
    picks.length < 2 ||
    !(await pick(picks, status?.renamed ? picks.map((at) => nameOf(channels[at], at)) : []))
  )
    channels = before;
  showChips();
}

/**
 * @param {number[]} picks
 * @param {string[]} labels
 */
function pick(picks, labels) {
  return act("channels", { channels: picks.map((index) => String(index + 1)), labels });
}
