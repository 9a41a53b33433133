"""One player's dry sound with its true pitch: recorded and warped, synthesised, or sampled."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

import sampler
from corpus import HOP_SAMPLES, RATE_HZ, REST, SOURCE_RATE_HZ, UNKNOWN, Corpus, Family, Floats, midi_to_hz
from kernels import additive, interpolate
from melody import (
    CONTROL_STEP_SAMPLES,
    CONTROL_STEPS,
    SCENE_FRAMES,
    SCENE_SAMPLES,
    STEPS_PER_FRAME,
    Melody,
    compose,
    log_uniform,
    vibrato_semitones,
    wander,
)


@dataclass(frozen=True)
class Stem:
    """Samples with a mean square of about 1 while sounding, and labels for every 10 ms."""

    samples: Floats
    midi: Floats
    ornament: NDArray[np.bool_]
    family: Family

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
    filled = np.interp(np.arange(len(midi)), np.flatnonzero(known), midi[known])
    centre = gaussian_filter1d(filled, 8)
    held = (midi != REST) & (np.abs(np.gradient(centre)) < 0.035) & (np.abs(filled - centre) < 1)
    edges = np.flatnonzero(np.diff(held, prepend=False, append=False)).reshape(-1, 2)
    extent_cents = log_uniform(rng, 15, 170)
    for start, end in edges[np.diff(edges)[:, 0] >= 25]:
        swing = (filled - centre)[start:end]
        own_cents = 141 * float(swing.std())
        if own_cents > 14 and known[start:end].all():
            added[start:end] = swing * np.clip(extent_cents / own_cents - 1, 0, 2)
        elif own_cents <= 14 and rng.random() < 0.8:
            steps = (end - start) * STEPS_PER_FRAME
            added[start:end] = vibrato_semitones(rng, steps, extent_cents)[::STEPS_PER_FRAME]
        frames = np.arange(end - start)
        added[start:end] *= np.minimum(1, np.minimum(frames, frames[::-1]) / 4)
    return np.asarray(gaussian_filter1d(added, 0.7))


def recorded(
    rng: Generator, corpus: Corpus, family: Family | None = None, frames: int = SCENE_FRAMES
) -> Stem:
    """A stretch of a real solo, transposed by resampling, at times with vibrato imposed."""
    wanted = Family(rng.choice(3, p=[0.46, 0.32, 0.22])) if family is None else family
    solos = [solo for solo in corpus.solos if solo.family == wanted] or corpus.solos
    weights = np.sqrt([len(solo.midi) for solo in solos])
    solo = solos[rng.choice(len(solos), p=weights / weights.sum())]
    transposition = np.clip(rng.normal(0.3, 2.6), -5.5, 5.5)
    speed = 2 ** (transposition / 12)
    # Of two stretches the better labelled is taken, since unknown frames teach nothing.
    starts = rng.integers(0, max(1, len(solo.midi) - int(frames * speed) - 20), 2)
    start = min(starts, key=lambda at: np.sum(solo.midi[at : at + frames] == UNKNOWN))

    def labels(positions: Floats) -> Floats:
        below = np.minimum(positions.astype(int), len(solo.midi) - 2)
        a, b, x = solo.midi[below], solo.midi[below + 1], positions % 1
        smooth = (a > 0) & (b > 0) & (np.abs(a - b) < 1.5)
        return np.asarray(np.where(smooth, a + x * (b - a), np.where(x < 0.5, a, b)))

    shift = np.full(frames, transposition)
    if rng.random() < 0.3:
        shift += added_vibrato(rng, labels(start + speed * np.arange(frames)))
    speeds = np.interp(np.arange(frames * HOP_SAMPLES) / HOP_SAMPLES, np.arange(frames), 2 ** (shift / 12))
    positions = start * HOP_SAMPLES + np.cumsum(speeds)
    samples = interpolate(solo.samples, positions * (SOURCE_RATE_HZ / RATE_HZ))
    midi = labels(positions[::HOP_SAMPLES] / HOP_SAMPLES)
    midi = np.where(midi > 0, midi + shift, midi)
    return Stem(normalised(samples, midi), midi, np.zeros(frames, bool), solo.family)


def with_rest(rng: Generator, stem: Stem) -> Stem:
    """Silent for a second or two, in which the accompaniment must not take the soloist's place."""
    playing = np.ones(len(stem.midi))
    start = rng.integers(len(stem.midi) // 8, len(stem.midi) - 60)
    playing[start : start + rng.integers(60, 220)] = 0
    gain = np.repeat(gaussian_filter1d(playing, 1.5), HOP_SAMPLES).astype(np.float32)
    return replace(stem, samples=stem.samples * gain, midi=np.where(playing > 0, stem.midi, REST))


def from_melody(samples: Floats, melody: Melody, family: Family) -> Stem:
    midi = np.where(melody.sounding, melody.midi, REST)[:-1:STEPS_PER_FRAME]
    return Stem(normalised(samples, midi), midi, melody.ornament[:-1:STEPS_PER_FRAME], family)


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


def synthesised(rng: Generator, composer: Callable[[Generator, float, bool], Melody] = compose) -> Stem:
    """Additive synthesis, which reaches the pitches, extents and ornaments that the solos lack."""
    family = Family(rng.choice(4, p=[0.35, 0.33, 0.25, 0.07]))
    centre_midi = rng.uniform(43, 82) if family == Family.VOICE else rng.triangular(26, 62, 108)
    melody = composer(rng, centre_midi, family == Family.PLUCKED)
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
    return from_melody(samples + breath * rng.standard_normal(SCENE_SAMPLES, np.float32), melody, family)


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
