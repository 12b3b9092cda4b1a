// The server's JSON, as docs/http.md describes it. Times are in seconds on the stream clock.

/** @typedef {"CONNECT" | "CALIBRATE" | "REVIEW" | "FEEDBACK"} Step */
/** @typedef {"RUNNING" | "PAUSED" | "NO_SIGNAL" | "ENDED"} Activity */
/** @typedef {"NONE" | "HIT" | "MISS"} Outcome */
/** @typedef {"NONE" | "PAGE" | "WINDOW"} CueViewKind */
/** @typedef {"UNKNOWN" | "GOOD" | "FLAT" | "NOISY" | "SATURATED" | "MAINS" | "BROKEN"} Quality */

/** @typedef {{name: string, type: string, channels: number, rate: number, host: string, uid: string, signal: boolean}} Stream */
/** @typedef {{cross: number, cue: number, shortestPause: number, longestPause: number, rest: number, eyes: number}} Timing */
/** @typedef {{classes: string[], trials: number, runLength: number, timing: Timing, external: boolean, method: string}} Plan */
/** @typedef {{activity: Activity, external: boolean, trials: Record<string, number>, goal: number, remaining: number, unconfirmedCues: number, otherMarkers: string[], ambiguousCues: number, interrupted: string | null}} Calibration */
/** @typedef {{model: string, report: string | null, trials: number, accuracy: number, aboveChance: boolean, headline: string, detail: string, advice: string[], moreTrials: number, withheld: string | null}} Trained */
/** @typedef {{task: string, share: number, result: Trained | null, error: string | null}} Training */
/** @typedef {{gain: number, biasX: number, biasY: number, smoothing: number}} Shaping */
/** @typedef {{trials: number, correct: number, skipped: number}} Run */
/** @typedef {{runs: Run[], revertible: boolean, impossible: string | null, problem: string | null}} Learning */
/** @typedef {{file: string, method: string, classes: string[], channels: number, report: string | null, learning: Learning}} Model */
/** @typedef {{falsePerMinute: number, evidence: Record<string, number>, held: string | null, count: number, last: string | null, threshold: string, restSecondsLeft: number}} Commands */
/** @typedef {{bindings: Record<string, string>, mode: string, paused: boolean, problem: string | null, caution: string | null}} Keys */

/** @typedef {{round: number, sides: string[], target: string | null, x: number, y: number, moving: boolean, outcome: Outcome}} CursorScene */
/** @typedef {{round: number, ballX: number, ballY: number, paddle: number, reach: number, rival: number, landing: number | null, outcome: Outcome}} PongScene */
/** @typedef {{round: number, sides: string[], target: string | null, wrong: number, falseCommands: number, falsePerMinute: number, falseNow: boolean, outcome: Outcome}} SelfPacedScene */
/** @typedef {{activity: Activity, hits: number, misses: number, trials: number, seconds: number, bitsPerMinute: number}} Score */
/** @typedef {Score & ({kind: "CURSOR", scene: CursorScene} | {kind: "PONG", scene: PongScene} | {kind: "SELF_PACED", scene: SelfPacedScene})} Game */

/**
 * @typedef {object} Status
 * @property {"status"} type
 * @property {number} time
 * @property {string} state
 * @property {Step} step
 * @property {"IDLE" | "WAITING" | "CONNECTED" | "SCORING" | "LOST"} link
 * @property {{info: Stream} | null} stream
 * @property {string | null} markers
 * @property {boolean} renamed
 * @property {string[]} problems
 * @property {string[]} warnings
 * @property {{file: string, bytes: number, problem: string | null} | null} recording
 * @property {{count: number, p50: number, p95: number, p99: number}} latency
 * @property {Shaping} shaping
 * @property {boolean} adapt
 * @property {number[]} adaptationShift
 * @property {Plan} plan
 * @property {Calibration | null} calibration
 * @property {Training | null} training
 * @property {Model | null} model
 * @property {boolean} learn
 * @property {string[]} electrodesLeftOut
 * @property {string[]} adjustments
 * @property {Commands | null} commands
 * @property {Keys | null} keys
 * @property {Game | null} game
 * @property {number} feedbackTrials
 * @property {string | null} simulated
 */

/** @typedef {{id: number, kind: string, className: string | null, until: number}} Cue */
/** @typedef {{x: number, y: number, classes: string[], probabilities: number[], valid: boolean}} Control */
/** @typedef {{type: "frame", time: number, cue: Cue, game: Game | null, control: Control | null, cueView: CueViewKind, commands?: Commands}} Frame */
/** @typedef {{label: string, leftOut: string | null, quality: Quality, amplitude: number, mains: number, place: [number, number] | null}} Channel */
/** @typedef {{type: "signal", channels: Channel[], typical: number, note: string | null}} Signal */
/** @typedef {{type: "traces", source: number, rate: number, end: number, first: number, values: number[][]}} Traces */
/** @typedef {{status: Status, frame: Frame, signal: Signal, traces: Traces, pong: {sent: number, time: number}, online: boolean}} Messages */

export {};
