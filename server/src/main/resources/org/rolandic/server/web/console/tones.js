// Short tones, made in the page.

const NOTE_SECONDS = 0.12;

/** @type {AudioContext | undefined} */
let audio;

/**
 * @param {number[]} notes in Hz, one after another
 * @param {number} [seconds] of each
 */
export function playTones(notes, seconds = NOTE_SECONDS) {
  const context = (audio ??= new AudioContext());
  // A browser keeps a context silent until the page has had a click.
  if (context.state === "suspended") context.resume();
  notes.forEach((frequency, index) => {
    const start = context.currentTime + index * seconds;
    const oscillator = new OscillatorNode(context, { frequency });
    const volume = new GainNode(context, { gain: 0.2 });
    // A tone that stops at full strength clicks.
    volume.gain.setTargetAtTime(0, start + 0.7 * seconds, 0.1 * seconds);
    oscillator.connect(volume).connect(context.destination);
    oscillator.start(start);
    oscillator.stop(start + 1.2 * seconds);
  });
}
