// Paints the games. A scene runs from −1 to 1 each way, with +y up.

/** @import { CursorScene, Outcome, PongScene, SelfPacedScene } from "./types.js" */
/** @typedef {{pen: CanvasRenderingContext2D, width: number, height: number}} Surface */
import { classTitle } from "./words.js";

const BRIGHT = "#e9f0f2";
const SOFT = "#7f949e";
const DIM = "#26363f";
/** @type {Record<Outcome, string>} */
const LIT = { NONE: "#5fd4c8", HIT: "#7ee081", MISS: "#f0776c" };
/** @type {[number, number][]} */
const EDGES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/**
 * @param {Surface} surface
 * @param {CursorScene} scene
 */
export function paintCursor({ pen, width, height }, scene) {
  const unit = Math.min(width, height) / 100;
  const plane = scene.sides.length > 2;
  const reachY = height / 2 - 17 * unit;
  const reachX = plane ? Math.min(width / 2 - 28 * unit, 1.5 * reachY) : width / 2 - 20 * unit;
  pen.translate(width / 2, height / 2);
  bar(pen, DIM, 0, 0, 2 * reachX, 0.4 * unit);
  if (plane) bar(pen, DIM, 0, 0, 0.4 * unit, 2 * reachY);
  scene.sides.forEach((name, side) => {
    const [dx, dy] = EDGES[side] ?? [0, 0];
    const asked = name === scene.target;
    const [x, y] = [dx * (reachX + 5 * unit), -dy * (reachY + 5 * unit)];
    if (!name) return;
    // Any place on an edge counts, so in two dimensions a target is as long as its edge.
    const length = plane ? 2 * (dx ? reachY : reachX) : 36 * unit;
    const [labelX, labelY] = plane ? [x + dx * 12.5 * unit, y - dy * 6.5 * unit] : [x, 24 * unit];
    bar(pen, asked ? LIT[scene.outcome] : DIM, x, y, dx ? 4 * unit : length, dx ? length : 4 * unit);
    label(pen, asked ? BRIGHT : SOFT, classTitle(name), labelX, labelY, unit);
  });
  if (scene.target !== null && !scene.sides.includes(scene.target)) {
    pen.strokeStyle = LIT[scene.outcome];
    pen.lineWidth = unit;
    pen.stroke(circle(0, 0, 10 * unit));
    label(pen, BRIGHT, classTitle(scene.target), 0, 16 * unit, unit);
  }
  pen.fillStyle = scene.moving || scene.outcome !== "NONE" ? BRIGHT : SOFT;
  pen.fill(circle(scene.x * reachX, -scene.y * reachY, 3 * unit));
  announce(pen, scene.outcome, -12 * unit, unit);
}

/**
 * @param {Surface} surface
 * @param {PongScene} scene
 */
export function paintPong({ pen, width, height }, scene) {
  const unit = Math.min(width, height) / 100;
  const ball = 2.2 * unit;
  const reachY = height / 2 - 12 * unit;
  const reachX = Math.min(width / 2 - 8 * unit, 1.7 * reachY);
  const paddles = reachY + ball + 1.2 * unit;
  pen.translate(width / 2, height / 2);
  for (const side of [-1, 1]) bar(pen, DIM, side * (reachX + ball + 0.4 * unit), 0, 0.8 * unit, 2 * paddles);
  for (let dash = -10; dash <= 10; dash++) bar(pen, DIM, (dash * reachX) / 10.5, 0, 2.4 * unit, 0.5 * unit);
  if (scene.landing !== null)
    bar(pen, SOFT, scene.landing * reachX, paddles + 3.6 * unit, 2 * ball, 0.7 * unit);
  bar(pen, SOFT, scene.rival * reachX, -paddles, 0.25 * reachX, 2.4 * unit);
  bar(pen, LIT[scene.outcome], scene.paddle * reachX, paddles, 2 * scene.reach * reachX, 2.4 * unit);
  pen.fillStyle = BRIGHT;
  pen.fill(circle(scene.ballX * reachX, -scene.ballY * reachY, ball));
  announce(pen, scene.outcome, -12 * unit, unit);
}

/**
 * Each class has a track from the middle to its side, which fills with the evidence for it.
 * @param {Surface} surface
 * @param {SelfPacedScene} scene
 * @param {Record<string, number>} evidence by class, from 0 to 1 of its threshold
 */
export function paintSelfPaced({ pen, width, height }, scene, evidence) {
  const unit = Math.min(width, height) / 100;
  const gap = 14 * unit;
  pen.translate(width / 2, height / 2);
  scene.sides.forEach((name, side) => {
    if (!name) return;
    const [dx, dy] = EDGES[side] ?? [0, 0];
    const length = (dx ? width : height) / 2 - gap - (dx ? 22 : 14) * unit;
    const asked = name === scene.target;
    /** @type {(colour: string, from: number, long: number, thick: number) => void} */
    const along = (colour, from, long, thick) =>
      bar(pen, colour, dx * (from + long / 2), -dy * (from + long / 2), dx ? long : thick, dx ? thick : long);
    along(DIM, gap, length, 4 * unit);
    along(asked ? BRIGHT : SOFT, gap, length * (evidence[name] ?? 0), 4 * unit);
    along(asked ? LIT[scene.outcome] : DIM, gap + length + unit, 4 * unit, 30 * unit);
    const end = gap + length + 3 * unit;
    label(
      pen,
      asked ? BRIGHT : SOFT,
      classTitle(name),
      dx * end,
      dx ? 21 * unit : -dy * (end + 6 * unit),
      unit,
    );
  });
  if (scene.outcome !== "NONE") announce(pen, scene.outcome, 4 * unit, unit);
  else if (scene.falseNow) label(pen, LIT.MISS, "False", 0, 0, 1.8 * unit);
  else label(pen, scene.target ? LIT.NONE : SOFT, scene.target ? "Go" : "Wait", 0, 0, 1.8 * unit);
}

/**
 * Says how a trial ended, as colour alone does not tell everyone.
 * @param {CanvasRenderingContext2D} pen
 * @param {Outcome} outcome
 * @param {number} y
 * @param {number} unit
 */
function announce(pen, outcome, y, unit) {
  if (outcome !== "NONE")
    label(pen, LIT[outcome], outcome === "HIT" ? "Hit" : "Miss", 0, y - 4 * unit, 1.8 * unit);
}

/**
 * A rounded bar, by its middle.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} colour
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
function bar(pen, colour, x, y, width, height) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.roundRect(x - width / 2, y - height / 2, width, height, Math.abs(Math.min(width, height)) / 2);
  pen.fill();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} colour
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {number} unit
 */
function label(pen, colour, text, x, y, unit) {
  Object.assign(pen, {
    fillStyle: colour,
    font: `500 ${3.4 * unit}px system-ui, sans-serif`,
    textAlign: "center",
    textBaseline: "middle",
  });
  pen.fillText(text, x, y);
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function circle(x, y, radius) {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}
