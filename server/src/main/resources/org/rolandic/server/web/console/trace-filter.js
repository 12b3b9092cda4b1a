// Makes a channel readable: the display's own filters, which the recording and the decoder never see.

export const HIGH_PASS_HZ = 1;

const MAINS_HZ = [50, 60];
const NOTCH_WIDTH_HZ = 5;

/**
 * A filter that takes one value after another.
 * @param {number} rate
 * @param {boolean} withoutMains
 * @returns {(value: number) => number}
 */
export function traceFilter(rate, withoutMains) {
  const notches = MAINS_HZ.filter((hertz) => withoutMains && hertz < rate / 2).map((hertz) =>
    notch(hertz, rate),
  );
  const stages = [highPass(rate), ...notches];
  return (value) => stages.reduce((passed, stage) => stage(passed), value);
}

/** @param {number} rate */
function highPass(rate) {
  const pull = 1 - Math.exp((-2 * Math.PI * HIGH_PASS_HZ) / rate);
  /** @type {number | undefined} */
  let baseline;
  return (/** @type {number} */ value) => {
    // Amplifiers sit on offsets of 100 mV; from zero, the baseline would take seconds to get there.
    baseline = baseline === undefined ? value : baseline + pull * (value - baseline);
    return value - baseline;
  };
}

/**
 * The mean of the input and a second-order all-pass, which cancel at `hertz`.
 * @param {number} hertz
 * @param {number} rate
 */
function notch(hertz, rate) {
  const width = Math.tan((Math.PI * NOTCH_WIDTH_HZ) / rate);
  const a2 = (1 - width) / (1 + width);
  const a1 = -(1 + a2) * Math.cos((2 * Math.PI * hertz) / rate);
  let [last, beforeLast] = [0, 0];
  return (/** @type {number} */ value) => {
    const state = value - a1 * last - a2 * beforeLast;
    const allPass = a2 * state + a1 * last + beforeLast;
    [last, beforeLast] = [state, last];
    return (value + allPass) / 2;
  };
}
