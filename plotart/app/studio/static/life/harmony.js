// The notes of the soundtrack, as MIDI numbers. One triad is held throughout, and only the bass
// moves. Every note is in one key, so there is little tension.

const THIRD = { major: 4, minor: 3 }; // semitones above a chord's root
const MELODY = { major: [4, 11, 14], minor: [3, 10, 14] }; // its third, seventh and ninth
// For each kind of triad: where the bass may be, from the triad's root, and the chord that makes.
// Over C E G these are A minor seventh, F major ninth and C major; over A C E, F major seventh,
// D minor ninth and A minor.
const BASSES = {
  major: [[-3, "minor"], [-7, "major"], [0, "major"]],
  minor: [[-4, "major"], [-7, "minor"], [0, "minor"]],
};
const LOWEST = { triad: 52, bass: 36, melody: 69 }; // each lies in the octave above this
const CHORD_SECONDS = [8, 15];

// Random numbers from 0 to 1, the same for the same seed and concern. The method is SplitMix32.
export function dice(seed, concern) {
  let count = [...`${seed} ${concern}`].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 1);
  return () => {
    let mixed = (count = (count + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** @type {(roll: () => number, span: number[]) => number} */
export const between = (roll, [low, high]) => low + (high - low) * roll();
export const hertz = (note) => 440 * 2 ** ((note - 69) / 12);
const oneOf = (roll, items) => items[Math.floor(roll() * items.length)];
const above = (lowest, note) => lowest + ((((note - lowest) % 12) + 12) % 12);

export class Harmony {
  #roll;
  #bass = null;

  constructor(seed) {
    this.seed = seed;
    this.#roll = dice(seed, "harmony");
    this.root = LOWEST.triad + Math.floor(12 * this.#roll());
    this.kind = oneOf(this.#roll, ["major", "minor"]);
    // Spread over two octaves. A lower fifth would beat against the harmonics of the bass.
    const third = 12 + THIRD[this.kind];
    this.triad = oneOf(this.#roll, [[0, third, 19], [0, 7, third]]).map((step) => this.root + step);
  }

  // Each differs from the one before, and the first is a seventh chord.
  nextChord() {
    const basses = BASSES[this.kind];
    this.#bass = this.#bass ? oneOf(this.#roll, basses.filter((one) => one !== this.#bass)) : basses[0];
    const [step, kind] = this.#bass;
    return { bass: above(LOWEST.bass, this.root + step), kind, seconds: between(this.#roll, CHORD_SECONDS) };
  }

  // For a cell that sends out shoots or spores. Small cells sound an octave higher.
  melody({ bass, kind }, { step, size }) {
    const note = above(LOWEST.melody, bass + oneOf(dice(this.seed, `melody ${step}`), MELODY[kind]));
    return size < 0.3 ? note + 12 : note;
  }
}
