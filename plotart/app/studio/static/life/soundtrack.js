// Life's soundtrack: ambient, and wholly synthesised. Three voices hold a triad and drift in level
// and pan, a bass changes the chord now and then, and cells ring a melody. It plays on any audio
// context, live or offline, and a seed always gives the same music.

import { between, dice, Harmony, hertz } from "./harmony.js";
import { gain, wash } from "./wash.js";

// `partials` are the strengths of a tone's harmonics, and times are in seconds.
const VOICE = { level: 0.075, partials: [1, 0.22, 0.1, 0.04] };
// How far a voice wanders each way, and how long it takes to come round. Its pitch wanders by a
// few cents, or the wash could cancel a steady note for good.
const DRIFT = {
  level: { depth: 0.45 * VOICE.level, seconds: [7, 17] },
  pan: { depth: 0.75, seconds: [11, 29] },
  cents: { depth: 6, seconds: [3, 6] },
};
const BASS = { level: 0.085, partials: [1, 0.45, 0.15, 0.05], fade: 1.6 };
const BELL = { level: 0.13, partials: [1, 0.12, 0.04], attack: 0.015, decay: 0.7, rest: 0.45, pan: 0.8 };
const FADE = { in: 3, out: 0.8 };

export class Soundtrack {
  #sources = new Set();
  #chords = []; // the present one and those planned, each with the time that it `ends`
  #planned;
  #rung = -Infinity;

  /** @param {BaseAudioContext} context */
  constructor(context, seed) {
    const now = (this.#planned = context.currentTime);
    this.context = context;
    this.harmony = new Harmony(seed);
    this.master = gain(context, 0);
    this.send = gain(context, 1);
    this.master.gain.setValueAtTime(0, now).linearRampToValueAtTime(1, now + FADE.in);
    this.master.connect(softLimit(context)).connect(context.destination);
    wash(this.send, dice(seed, "hall"), (source) => this.#start(source, now)).connect(this.master);
    const roll = dice(seed, "voices");
    for (const note of this.harmony.triad) this.#hold(note, roll, now);
  }

  // Plan the bass up to this time on the context's clock. It alone stays out of the wash.
  planUntil(time) {
    this.#chords = this.#chords.filter(({ ends }) => ends > this.context.currentTime);
    while (this.#planned < time) {
      const [chord, begins] = [this.harmony.nextChord(), Math.max(this.#planned, this.context.currentTime)];
      const [ends, envelope] = [(this.#planned = begins + chord.seconds), gain(this.context, 0)];
      envelope.gain.setValueAtTime(0, begins).linearRampToValueAtTime(BASS.level, begins + BASS.fade);
      envelope.gain.setValueAtTime(BASS.level, ends - BASS.fade / 2).linearRampToValueAtTime(0, ends + BASS.fade / 2);
      this.#tone(chord.bass, BASS.partials, begins, ends + BASS.fade).connect(envelope).connect(this.master);
      this.#chords.push({ ...chord, ends });
    }
  }

  // A melody note, from the side of the page that the cell is on. A crowd of cells rings only a few.
  ring(time, sending) {
    const chord = this.#chords.find(({ ends }) => ends > time);
    if (!chord || time < this.#rung + BELL.rest) return;
    this.#rung = time;
    const envelope = gain(this.context, 0);
    const panner = new StereoPannerNode(this.context, { pan: BELL.pan * (2 * sending.across - 1) });
    envelope.gain.setValueAtTime(0, time).linearRampToValueAtTime(BELL.level, time + BELL.attack);
    envelope.gain.setTargetAtTime(0, time + BELL.attack, BELL.decay);
    const tone = this.#tone(this.harmony.melody(chord, sending), BELL.partials, time, time + 9 * BELL.decay);
    tone.connect(envelope).connect(panner).connect(this.send);
  }

  // Resolves once it is silent.
  async fadeOut() {
    const [{ gain: level }, now] = [this.master, this.context.currentTime];
    const from = level.value;
    level.cancelScheduledValues(now).setValueAtTime(from, now).linearRampToValueAtTime(0, now + FADE.out);
    await new Promise((resolve) => setTimeout(resolve, 1000 * FADE.out + 200));
    for (const source of this.#sources) source.stop();
    this.master.disconnect();
    this.send.disconnect();
  }

  #hold(note, roll, now) {
    const [level, panner] = [gain(this.context, VOICE.level), new StereoPannerNode(this.context)];
    const drift = (parameter, { depth, seconds }) => {
      const slow = this.#start(new OscillatorNode(this.context, { frequency: 1 / between(roll, seconds) }), now);
      slow.connect(gain(this.context, roll() < 0.5 ? depth : -depth)).connect(parameter);
    };
    const tone = this.#tone(note, VOICE.partials, now);
    drift(level.gain, DRIFT.level);
    drift(panner.pan, DRIFT.pan);
    drift(tone.detune, DRIFT.cents);
    tone.connect(level).connect(panner).connect(this.send);
  }

  #tone(note, partials, begins, ends) {
    const periodicWave = new PeriodicWave(this.context, { imag: [0, ...partials] });
    const tone = this.#start(new OscillatorNode(this.context, { frequency: hertz(note), periodicWave }), begins);
    if (ends) tone.stop(ends);
    return tone;
  }

  #start(source, time) {
    this.#sources.add(source);
    source.onended = () => this.#sources.delete(source);
    source.start(time);
    return source;
  }
}

// Leaves the usual levels as they are, and rounds off a rare peak before it could clip.
function softLimit(context) {
  const [knee, points] = [0.6, 1025];
  const curve = Float32Array.from({ length: points }, (_, at) => {
    const level = (2 * at) / (points - 1) - 1;
    const over = Math.abs(level) - knee;
    return over < 0 ? level : Math.sign(level) * (knee + (1 - knee) * Math.tanh(over / (1 - knee)));
  });
  return new WaveShaperNode(context, { curve });
}
