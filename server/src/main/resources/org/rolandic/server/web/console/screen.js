// The person's screen: the cues and the games, and nothing else.

import { CueView } from "./cue-view.js";
import { element, find, show } from "./dom.js";
import { GameView } from "./game-view.js";
import { connect, on, watch } from "./server.js";
import { runStage } from "./stage.js";

const cues = new CueView(element("picture"));
const games = new GameView(find("field", HTMLCanvasElement), element("picture"));
let playing = false;

const noteVisibility = () => watch({ cues: document.hidden ? "NONE" : "WINDOW" });

on("online", (online) => show("offline", !online));
on("status", (status) => {
  const resting = (status.commands?.restSecondsLeft ?? 0) > 0;
  playing = (status.game !== null || resting) && (status.step === "FEEDBACK" || status.state === "PLAYING");
  show("simulated", status.simulated);
});
document.addEventListener("visibilitychange", noteVisibility);
noteVisibility();
runStage((time) => {
  const game = playing && !cues.active;
  show("field", game);
  if (game) games.draw(time);
  else cues.draw(time, ["Sit back and relax", "The cues and the games will appear here."]);
});
connect();
