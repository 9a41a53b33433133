"""One player's dry sound with its true pitch: recorded and warped, synthesised, or sampled."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

import sampler
from corpus import (
    HOP_SAMPLES,
    RATE_HZ,
    REST,
    SOURCE_RATE_HZ,
    UNKNOWN,
    Corpus,
    Family,
    Floats,
    amplitude,
    filled,
    midi_to_hz,
)
from kernels import additive, interpolate
from melody import (
    CONTROL_STEP_SAMPLES,
    CONTROL_STEPS,
    SCENE_FRAMES,
    SCENE_SAMPLES,
    STEPS_PER_FRAME,
    Melody,
    compose,
    compose_regular,
    log_uniform,
    slide,
    vibrato_semitones,
    wander,
)


@dataclass(frozen=True)
class Stem:
    """Samples with a mean square of about 1 while sounding, and labels for every 10 ms.

    `swing` is the part of `midi` that is known to be vibrato. A synthetic stem's `midi` is exact.
    """

    samples: Floats
    midi: Floats
    swing: Floats
    ornament: NDArray[np.bool_]
    family: Family
    synthetic: bool = False
    beating: bool = False

    def register_midi(self) -> float:
        pitches = self.midi[self.midi > 0]
        return float(np.median(pitches)) if len(pitches) else 60.0


def normalised(samples: Floats, midi: Floats) -> Floats:
    powers = np.square(samples).reshape(-1, HOP_SAMPLES).mean(axis=1)
    sounding = powers[midi != REST]
    power = sounding.mean() if len(sounding) > 30 else max(powers.mean(), 1e-3)
    return np.asarray(samples / np.sqrt(power + 1e-12), np.float32)


def added_vibrato(rng: Generator, midi: Floats) -> Floats:
    """Semitones to add for each frame: new vibrato on held straight notes, and more of the old."""
    known = midi > 0
    added = np.zeros(len(midi))
    if known.sum() < 30:
        return added
    pitch = filled(midi)
    centre = gaussian_filter1d(pitch, 8)
    held = (midi != REST) & (np.abs(np.gradient(centre)) < 0.035) & (np.abs(pitch - centre) < 1)
    edges = np.flatnonzero(np.diff(held, prepend=False, append=False)).reshape(-1, 2)
    extent_cents = log_uniform(rng, 15, 170)
    for start, end in edges[np.diff(edges)[:, 0] >= 25]:
        swing = (pitch - centre)[start:end]
        own_cents = 141 * float(swing.std())
        if own_cents > 14 and known[start:end].all():
            added[start:end] = swing * np.clip(extent_cents / own_cents - 1, 0, 2)
        elif own_cents <= 14 and rng.random() < 0.8:
            steps = (end - start) * STEPS_PER_FRAME
            added[start:end] = vibrato_semitones(rng, steps, extent_cents)[::STEPS_PER_FRAME]
        frames = np.arange(end - start)
        added[start:end] *= np.minimum(1, np.minimum(frames, frames[::-1]) / 4)
    return np.asarray(gaussian_filter1d(added, 0.7))


def added_changes(rng: Generator) -> Floats:
    """Semitones to add for each frame: a few slides, and as many clean changes of note."""
    added = np.zeros(SCENE_FRAMES)
    for start in np.sort(rng.choice(np.arange(130, SCENE_FRAMES - 60, 55), 4, replace=False)):
        frames = 2 if rng.random() < 0.45 else int(log_uniform(rng, 6, 45))
        interval = rng.integers(-4, 5) - added[start]
        added[start : start + frames] += interval * slide(rng, frames)
        added[start + frames :] += interval
    return added


def recorded(rng: Generator, corpus: Corpus, family: Family | None = None, high: bool = False) -> Stem:
    """A stretch of a real solo, transposed by resampling, at times with vibrato or slides imposed."""
    frames = SCENE_FRAMES
    wanted = Family(rng.choice(3, p=[0.46, 0.32, 0.22])) if family is None else family
    solos = [solo for solo in corpus.solos if solo.family == wanted] or corpus.solos
    weights = np.sqrt([len(solo.midi) for solo in solos])
    solo = solos[rng.choice(len(solos), p=weights / weights.sum())]
    transposition = np.clip(rng.normal(4 if high else 0.3, 2.6), -5.5, 5.5)
    speed = 2 ** (transposition / 12)
    starts = rng.integers(0, max(1, len(solo.midi) - int(frames * speed) - 20), 12 if high else 2)
    # The mean also counts against unknown frames, which teach nothing.
    stretches = {at: solo.midi[at : at + frames] for at in starts}
    start = max(starts, key=lambda at: stretches[at].mean() if high else -np.sum(stretches[at] == UNKNOWN))

    def labels(positions: Floats) -> Floats:
        below = np.minimum(positions.astype(int), len(solo.midi) - 2)
        a, b, x = solo.midi[below], solo.midi[below + 1], positions % 1
        smooth = (a > 0) & (b > 0) & (np.abs(a - b) < 1.5)
        return np.asarray(np.where(smooth, a + x * (b - a), np.where(x < 0.5, a, b)))

    shift, swing, choice = np.full(frames, transposition), np.zeros(frames), rng.random()
    if choice < 0.27:
        swing += added_vibrato(rng, labels(start + speed * np.arange(frames)))
    elif choice < 0.37:
        shift = transposition / 2 + added_changes(rng)
    shift = shift + swing
    speeds = np.interp(np.arange(frames * HOP_SAMPLES) / HOP_SAMPLES, np.arange(frames), 2 ** (shift / 12))
    positions = start * HOP_SAMPLES + np.cumsum(speeds)
    samples = interpolate(solo.samples, positions * (SOURCE_RATE_HZ / RATE_HZ))
    midi = labels(positions[::HOP_SAMPLES] / HOP_SAMPLES)
    midi = np.where(midi > 0, midi + shift, midi)
    return Stem(normalised(samples, midi), midi, swing, np.zeros(frames, bool), solo.family)


def silenced(stem: Stem, frames: slice) -> Stem:
    playing = np.ones(SCENE_FRAMES)
    playing[frames] = 0
    gain = np.repeat(gaussian_filter1d(playing, 1.5), HOP_SAMPLES).astype(np.float32)
    return replace(stem, samples=stem.samples * gain, midi=np.where(playing > 0, stem.midi, REST))


def at_level(stem: Stem, db: float) -> Stem:
    return replace(stem, samples=stem.samples * np.float32(amplitude(db)))


def from_melody(samples: Floats, melody: Melody, family: Family) -> Stem:
    midi = np.where(melody.sounding, melody.midi, REST)[:-1:STEPS_PER_FRAME]
    swing, ornament = melody.swing[:-1:STEPS_PER_FRAME], melody.ornament[:-1:STEPS_PER_FRAME]
    return Stem(normalised(samples, midi), midi, swing, ornament, family)


def spectral_envelope_db(rng: Generator, family: Family, hz: Floats) -> Floats:
    octaves = np.linspace(np.log2(20), np.log2(16000), 600)
    if family == Family.VOICE:
        formants = [
            (rng.uniform(300, 900), 0.3),
            (rng.uniform(900, 2200), 0.2),
            (rng.uniform(2400, 3400), 0.2),
        ]
        db = sum(
            rng.uniform(6, 24) * np.exp(-(((octaves - np.log2(at)) / width) ** 2)) for at, width in formants
        )
    else:
        resonances_db = rng.uniform(0, 6 if family == Family.BOWED else 1.5)
        db = resonances_db * wander(rng, 600, 4) + rng.uniform(0, 6) * wander(rng, 600, 60)
    # Small bodies and microphones lose a low fundamental.
    db = db - 12 * np.maximum(0, np.log2(log_uniform(rng, 30, 300)) - octaves)
    steps = (np.log2(hz) - octaves[0]) / (octaves[1] - octaves[0])
    return np.asarray(np.take(db, np.clip(steps, 0, 599).astype(int)))


def synthesised(rng: Generator, melody: Melody, family: Family) -> Stem:
    """Additive synthesis, which reaches the pitches, extents and ornaments that the solos lack."""
    hz = midi_to_hz(melody.midi)
    most = rng.choice([1, 3, 8, 16, 32], p=[0.06, 0.06, 0.2, 0.28, 0.4])
    rough = family == Family.VOICE and rng.random() < 0.25
    numbers = np.arange(1, int(np.clip(7500 / hz.min(), 1, most)) * (1 + rough) + 1) / (1 + rough)
    harmonics_hz = numbers[:, None] * hz
    fixed_db = rng.normal(0, rng.uniform(0, 4), len(numbers)) - rng.uniform(3, 13) * np.log2(
        np.maximum(numbers, 1)
    )
    if family == Family.WIND and rng.random() < 0.3:
        fixed_db[1:6:2] -= rng.uniform(8, 30)
    db = fixed_db[:, None] + rng.choice([0, 1], p=[0.15, 0.85]) * spectral_envelope_db(
        rng, family, harmonics_hz
    )
    amplitudes = np.exp(db.astype(np.float32) / 8.686) * (harmonics_hz < 7800)
    amplitudes *= melody.gain / (np.sqrt(gaussian_filter1d(np.square(amplitudes).sum(axis=0), 40)) + 1e-6)
    if rough:
        # Period doubling: subharmonics come and go, and the pitch stays that of the note.
        amplitudes[::2] *= rng.uniform(0.2, 0.9) * np.clip(4 * (wander(rng, CONTROL_STEPS, 70) - 0.9), 0, 1)
    samples = additive(hz, amplitudes, rng.uniform(0, 2 * np.pi, len(numbers)), CONTROL_STEP_SAMPLES)
    breath = np.repeat(melody.gain[:-1], CONTROL_STEP_SAMPLES) * log_uniform(rng, 1e-4, 0.08)
    samples += breath * rng.standard_normal(SCENE_SAMPLES, np.float32)
    return replace(from_melody(samples, melody, family), synthetic=True)


def composed(rng: Generator) -> Stem:
    family = Family(rng.choice(4, p=[0.35, 0.33, 0.25, 0.07]))
    centre_midi = rng.uniform(43, 82) if family == Family.VOICE else rng.triangular(26, 62, 108)
    composer = compose if rng.random() < 0.55 else compose_regular
    return synthesised(rng, composer(rng, centre_midi, family == Family.PLUCKED), family)


def high_violin(rng: Generator, corpus: Corpus) -> Stem:
    """The top of the violin: a high stretch of a solo, or its pitch and level on a synthetic tone above."""
    stem = recorded(rng, corpus, Family.BOWED, high=True)
    if rng.random() < 0.5 or np.sum(stem.midi > 0) < 100:
        return stem
    frames = np.arange(CONTROL_STEPS) / STEPS_PER_FRAME
    nearest = np.minimum(frames.astype(int), SCENE_FRAMES - 1)
    pitch = filled(stem.midi) + rng.uniform(83, 97) - stem.register_midi()
    sounding = (stem.midi != REST) & (pitch < 105)
    level = stem.samples.reshape(-1, HOP_SAMPLES).std(axis=1) * sounding
    melody = Melody(
        gaussian_filter1d(np.minimum(105, pitch[nearest]), 2),
        stem.swing[nearest],
        gaussian_filter1d(level[nearest], 4),
        sounding[nearest],
        stem.ornament[nearest],
        [],
    )
    return synthesised(rng, melody, Family.BOWED)


def beating_reeds(rng: Generator) -> Stem:
    """Two or three reeds to a note, tuned apart as an accordion's are. Their beats are no vibrato."""
    melody = (compose if rng.random() < 0.5 else compose_regular)(rng, rng.uniform(55, 84), False)
    melody = replace(melody, midi=melody.midi - melody.swing, swing=0 * melody.swing)
    timbre, apart = rng.integers(2**32), log_uniform(rng, 0.03, 0.25)
    reeds = [
        synthesised(np.random.default_rng(timbre), replace(melody, midi=melody.midi + off), Family.WIND)
        for off in apart * np.array([-1, 0, 1] if rng.random() < 0.5 else [-0.5, 0.5])
    ]
    samples = np.sum([rng.uniform(0.6, 1) * reed.samples for reed in reeds], axis=0)
    return replace(from_melody(samples, melody, Family.WIND), synthetic=True, beating=True)


def sampled(rng: Generator, bank: sampler.Bank) -> Stem:
    """Double reeds and guitars, of which there are no recorded solos."""
    name = str(rng.choice([*sampler.WINDS, *sampler.PLUCKED], p=[0.3, 0.1, 0.3, 0.1, 0.1, 0.1]))
    family = Family.PLUCKED if name in sampler.PLUCKED else Family.WIND
    centre_midi = {"oboe": 74, "english horn": 65, "bassoon": 50}.get(name, 62) + rng.uniform(-7, 7)
    melody = compose(rng, centre_midi, False)
    instrument = sampler.pick(rng, bank, [name])
    samples = np.zeros(SCENE_SAMPLES, np.float32)
    for note in melody.notes:
        end = min(note.stop, note.start + 1100)
        melody.sounding[end : note.stop] = False
        midi = np.repeat(melody.midi[note.start : end], CONTROL_STEP_SAMPLES)
        sampler.add_note(samples, instrument, note.start * CONTROL_STEP_SAMPLES, midi, 1)
    return from_melody(samples * np.repeat(melody.gain[:-1], CONTROL_STEP_SAMPLES), melody, family)
