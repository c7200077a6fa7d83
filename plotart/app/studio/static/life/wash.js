// The wash round the music: delay, reverb and pitch shift, fed back into one another.
//
//   in ─► delay (with its own echoes) ─► reverb ─► out
//    ▲                                              │
//    └──────── low pass ◄── an octave up ◄──────────┘
//
// Each time round, the sound rises an octave and the filter takes more of it, so it cannot build up.

const DELAY = { seconds: 0.57, feedback: 0.42, level: 0.35 };
const REVERB = { seconds: 6, level: 0.75, dry: 0.8, dullness: 0.7 };
const SHIMMER = { level: 0.3, cutoff: 3200, grain: 0.16 }; // Hz; and seconds of sound read at a time

export const gain = (context, level) => new GainNode(context, { gain: level });

// Returns the node that `input` comes out of. `roll` gives random numbers, and `start` starts a source.
export function wash(input, roll, start) {
  const { context } = input;
  const [echoed, output] = [gain(context, 1), gain(context, 1)];

  const delay = new DelayNode(context, { delayTime: DELAY.seconds });
  input.connect(echoed);
  input.connect(delay).connect(gain(context, DELAY.level)).connect(echoed);
  delay.connect(gain(context, DELAY.feedback)).connect(delay);

  const reverb = new ConvolverNode(context, { buffer: hall(context, roll), disableNormalization: true });
  echoed.connect(gain(context, REVERB.dry)).connect(output);
  echoed.connect(reverb).connect(gain(context, REVERB.level)).connect(output);

  const filter = new BiquadFilterNode(context, { type: "lowpass", frequency: SHIMMER.cutoff, Q: -3 });
  octaveUp(output, start).connect(filter).connect(gain(context, SHIMMER.level)).connect(input);
  return output;
}

// A room's answer to a click: dull noise that dies away by 60 dB, with a sum of squares of a half.
function hall(context, roll) {
  const { sampleRate } = context;
  const buffer = new AudioBuffer({ numberOfChannels: 2, length: REVERB.seconds * sampleRate, sampleRate });
  for (const samples of [0, 1].map((side) => buffer.getChannelData(side))) {
    let [level, energy] = [0, 0];
    for (let at = 0; at < samples.length; at++) {
      level = REVERB.dullness * level + roll() - 0.5;
      samples[at] = level * 0.001 ** (at / samples.length);
      energy += samples[at] ** 2;
    }
    // Dull noise has its strength in the low notes, where the music is, so it is held back as much.
    const scale = Math.sqrt((1 - REVERB.dullness) / (1 + REVERB.dullness) / (2 * energy));
    for (let at = 0; at < samples.length; at++) samples[at] *= scale;
  }
  return buffer;
}

// A delay that shortens by a second each second plays twice as fast. Two take turns, and each is
// silent at the moment when it jumps back.
function octaveUp(input, start) {
  const { context } = input;
  const [output, length] = [gain(context, 1), Math.round(SHIMMER.grain * context.sampleRate)];
  const cycle = (shape, phase) => {
    const buffer = new AudioBuffer({ length, sampleRate: context.sampleRate });
    buffer.copyToChannel(Float32Array.from({ length }, (_, at) => shape((at / length + phase) % 1)), 0);
    return start(new AudioBufferSourceNode(context, { buffer, loop: true }));
  };
  for (const phase of [0, 0.5]) {
    const [delay, fader] = [new DelayNode(context, { delayTime: 0.01 }), gain(context, 0)];
    cycle((share) => ((1 - share) * length) / context.sampleRate, phase).connect(delay.delayTime);
    cycle((share) => Math.sin(Math.PI * share) ** 2, phase).connect(fader.gain);
    input.connect(delay).connect(fader).connect(output);
  }
  return output;
}
