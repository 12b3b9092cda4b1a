// What every step shows: the steps, the link's and the recording's health, and warnings.

/** @import { Status } from "./types.js" */
import { element, make, refill, remark, show, write } from "./dom.js";
import { on } from "./server.js";
import { classTitle, counted, listed } from "./words.js";

on("online", (online) => {
  if (!online) {
    showAlerts([["loud", "The server cannot be reached. This page will carry on when it is back."]]);
    pill("link-pill", "BROKEN", "No server");
    show("recording-pill", false);
  }
});

/** @param {Status} status */
export function showHeader(status) {
  /** @type {Record<string, unknown>} */
  const done = {
    CONNECT: status.stream,
    CALIBRATE: status.training,
    REVIEW: status.training?.result,
  };
  for (const tab of document.querySelectorAll("nav button")) {
    const step = tab.getAttribute("data-step") ?? "";
    tab.classList.toggle("done", Boolean(done[step]));
    tab.ariaCurrent = step === status.step ? "step" : null;
  }
  pill("link-pill", ...linkOf(status));
  const { recording } = status;
  if (recording?.problem) pill("recording-pill", "BROKEN", "Not recording");
  else
    pill(
      "recording-pill",
      "GOOD",
      recording?.file ? `Recording, ${(recording.bytes / 1e6).toFixed(1)} MB` : "",
    );
  element("recording-pill").title = recording?.file ?? "";
  show("simulated", status.simulated);
  write("imagery", classTitle(status.simulated?.toLowerCase() ?? "").toLowerCase());
  showAlerts(alertsOf(status));
}

/**
 * @param {Status} status
 * @returns {[string, string]} a tone, and the text
 */
function linkOf({ link, stream, problems, electrodesLeftOut }) {
  if (link === "IDLE") return ["OFF", "Not connected"];
  if (link === "WAITING") return ["NOISY", "Waiting for the stream"];
  if (link === "LOST") return ["BROKEN", "Signal lost"];
  if (problems.length > 0) return ["NOISY", "Signal is bad"];
  if (electrodesLeftOut.length > 0) return ["REPAIRED", `Going on without ${listed(electrodesLeftOut)}`];
  return ["GOOD", stream?.info.name ?? ""];
}

/**
 * Passing artifacts are left to the pill and the game: a banner would shake the page at each blink.
 * @param {Status} status
 * @returns {string[][]} each a style, and the text
 */
function alertsOf(status) {
  const { link, step, recording, calibration } = status;
  const lasting = link === "LOST" || link === "CONNECTED" || (link === "WAITING" && step !== "CONNECT");
  const going = step === "CALIBRATE" && calibration?.activity !== "ENDED" ? calibration : null;
  const late = going?.unconfirmedCues;
  const strange =
    going && Object.values(going.trials).every((count) => count === 0) ? going.otherMarkers : [];
  return [
    ...(recording?.problem ? [["loud", recording.problem]] : []),
    ...(link === "IDLE" && (step === "CALIBRATE" || step === "FEEDBACK")
      ? [["", "No amplifier is connected. Choose one in step 1."]]
      : []),
    ...(lasting ? status.problems.map((problem) => [link === "WAITING" ? "" : "bad", problem]) : []),
    ...status.warnings.map((warning) => ["", warning]),
    ...status.adjustments.map((adjustment) => ["calm", adjustment]),
    ...(going?.ambiguousCues
      ? [["", `${counted(going.ambiguousCues, "cue")} named two classes at once, and gave no trial.`]]
      : []),
    ...(strange.length > 0
      ? [
          [
            "",
            `No cue yet. These markers have come, but belong to no class: ${listed(strange)}. Stop, and pick the classes from them.`,
          ],
        ]
      : []),
    ...(late
      ? [["", `The cue view did not confirm ${counted(late, "cue")} in time. Keep its window in sight.`]]
      : []),
  ];
}

/** @param {string[][]} alerts */
function showAlerts(alerts) {
  refill(element("alerts"), alerts, () =>
    alerts.map(([style, text]) => make("p", { className: `notice ${style}` }, text ?? "")),
  );
}

/**
 * @param {string} id
 * @param {string} tone
 * @param {string} text
 */
function pill(id, tone, text) {
  element(id).className = `pill ${tone}`;
  remark(id, text);
}
