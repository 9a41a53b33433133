"""Sound that is nobody's solo: keyboards, records, drums, drones and metronomes."""

from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d, median_filter

from corpus import (
    BINS,
    BINS_PER_SEMITONE,
    HOP_SAMPLES,
    LOWEST_MIDI,
    RATE_HZ,
    SOURCE_RATE_HZ,
    Corpus,
    Floats,
    amplitude,
    midi_to_hz,
    unit,
)
from kernels import additive, interpolate
from melody import CONTROL_STEP_SAMPLES, CONTROL_STEPS, SCENE_FRAMES, SCENE_SAMPLES, log_uniform, wander
from sampler import DRUMS, PLUCKED, STRUCK, SUSTAINED, Bank, Instrument, add_note, pick

# In a piano roll. Whether a section has vibrato is not known.
STEADY, SECTION = 1, 2


@dataclass
class Accompaniment:
    """`roll` is [frame, bin]. It is complete if it holds every pitch in the samples."""

    samples: Floats = field(default_factory=lambda: np.zeros(SCENE_SAMPLES, np.float32))
    roll: NDArray[np.uint8] = field(default_factory=lambda: np.zeros((SCENE_FRAMES, BINS), np.uint8))
    complete: bool = True

    def mark(self, first_frame: int, midi: Floats, kind: int) -> None:
        frames = first_frame + np.arange(len(midi))
        bins = np.rint((midi - LOWEST_MIDI) * BINS_PER_SEMITONE + 1).astype(int)
        inside = (frames < SCENE_FRAMES) & (bins >= 0) & (bins < BINS)
        self.roll[frames[inside], bins[inside]] = kind

    def add_note(self, instrument: Instrument, start: int, midi: Floats, gain: float) -> None:
        """The pitch is given for each sample."""
        add_note(self.samples, instrument, start, midi, gain)
        self.mark(start // HOP_SAMPLES, midi[::HOP_SAMPLES], STEADY)

    def at_level(self, db: float) -> "Accompaniment":
        return Accompaniment(amplitude(db) * unit(self.samples), self.roll, self.complete)

    def __add__(self, other: "Accompaniment") -> "Accompaniment":
        roll = np.maximum(self.roll, other.roll)
        return Accompaniment(self.samples + other.samples, roll, self.complete and other.complete)


def unlabelled(samples: Floats) -> Accompaniment:
    return Accompaniment(samples, complete=False)


def backing(rng: Generator, corpus: Corpus, *prefixes: str) -> Accompaniment:
    backings = corpus.backings
    found = [backings[name] for name in backings if name.startswith(prefixes)] or [*backings.values()]
    weights = np.array([len(samples) for samples in found]) ** 0.7
    samples = found[rng.choice(len(found), p=weights / weights.sum())]
    step = SOURCE_RATE_HZ / RATE_HZ * 2 ** (rng.uniform(-4, 5) / 12)
    start = rng.uniform(0, max(1, len(samples) - step * SCENE_SAMPLES))
    return unlabelled(interpolate(samples, start + step * np.arange(SCENE_SAMPLES)))


def chords(rng: Generator, bank: Bank, soloist_midi: Floats) -> Accompaniment:
    """Chords or arpeggios, which often hold the note that the soloist has at the time."""
    kind = rng.choice(4, p=[0.38, 0.22, 0.17, 0.23])
    instrument = pick(
        rng,
        bank,
        [["piano", "bright piano"], [*STRUCK, "electric piano", "electric piano"], [*PLUCKED], [*SUSTAINED]][
            kind
        ],
    )
    out = Accompaniment()
    beat_s = log_uniform(rng, 0.9, 3) if kind == 3 else log_uniform(rng, 0.35, 2)
    spread_s = 0 if kind == 3 else rng.choice([0, 0.015, beat_s / 4])
    tuning, follows, doubles = rng.normal(0, 0.1), rng.random() < 0.7, rng.random() < 0.5
    start_s = rng.uniform(0, 0.8)
    while start_s * RATE_HZ < SCENE_SAMPLES:
        heard = soloist_midi[int(start_s * 100) :][: int(beat_s * 100)]
        heard = heard[heard > 0]
        anchor = round(float(np.median(heard))) if follows and len(heard) else int(rng.integers(48, 80))
        shape = np.array([[0, 4, 7], [0, 3, 7], [0, 4, 7, 10]][rng.integers(3)])
        classes = (anchor + shape - rng.choice(shape)) % 12
        tones = [key for key in range(36, int(rng.integers(66, 90))) if key % 12 in classes]
        keys = [*rng.choice(tones, rng.integers(3, 6), replace=False), *([anchor] if doubles else [])]
        for i, key in enumerate(sorted(keys)):
            start = int((start_s + i * spread_s + rng.uniform(0, 0.01)) * RATE_HZ)
            length = int(min(3.3, beat_s * rng.uniform(0.8, 1.4)) * RATE_HZ)
            out.add_note(instrument, start, np.full(length, key + tuning), rng.lognormal(0, 0.3))
        start_s += beat_s
    return out


def counterpoint(
    rng: Generator, instrument: Instrument, lines: int, slowest_beat_s: float = 0.6
) -> Accompaniment:
    """Running lines on a keyboard or a guitar, which must not be taken for a soloist."""
    out = Accompaniment()
    tonic, tuning = rng.integers(12), rng.normal(0, 0.1)
    scale = [key for key in range(36, 92) if (key - tonic) % 12 in (0, 2, 4, 5, 7, 9, 11)]
    for _ in range(lines):
        degree, step = int(rng.integers(len(scale))), 1
        beat_s, legato = log_uniform(rng, 0.09, slowest_beat_s), log_uniform(rng, 0.7, 3)
        start_s = rng.uniform(0, 1)
        while start_s * RATE_HZ < SCENE_SAMPLES:
            step = step if rng.random() < 0.55 else int(rng.choice([-4, -2, -1, -1, 1, 1, 2, 4]))
            step = step if 0 <= degree + step < len(scale) else -step
            degree += step
            length_s = beat_s * rng.choice([1, 1, 1, 1, 2, 4])
            midi = np.full(int(min(3.3, legato * length_s) * RATE_HZ), scale[degree] + tuning)
            out.add_note(instrument, int(start_s * RATE_HZ), midi, rng.lognormal(0, 0.25))
            start_s += length_s
    return out


def drum_strokes(rng: Generator, bank: Bank) -> Accompaniment:
    """Rolls and fills on pitched drums, whose pitch falls after each stroke."""
    instrument = pick(rng, bank, [*DRUMS])
    out = Accompaniment()
    period_s, key = 1 / log_uniform(rng, 2, 12), rng.uniform(38, 72)
    fall = rng.uniform(0, 2.5) * np.exp(-np.arange(RATE_HZ // 2) / (rng.uniform(0.03, 0.2) * RATE_HZ))
    for start_s in np.arange(rng.uniform(0, 1), SCENE_SAMPLES / RATE_HZ, period_s):
        key = rng.uniform(38, 72) if rng.random() < 0.08 else key
        start = int((start_s + rng.uniform(0, 0.015)) * RATE_HZ)
        out.add_note(instrument, start, key + fall, rng.lognormal(0, 0.2))
    return Accompaniment(out.samples)


def organ(rng: Generator, bank: Bank) -> Accompaniment:
    """Lines over held chords, on a sampled organ or on ranks of pipes at octaves and fifths."""
    instrument = pick(rng, bank, ["organ"])
    if rng.random() < 0.5:
        seconds = np.arange(len(next(iter(instrument.values()))), dtype=np.float32) / SOURCE_RATE_HZ
        ranks = np.array([0.5, 1, 2, 3, 4, 5, 6, 8, 12], np.float32)
        levels = rng.lognormal(0, 0.7, len(ranks)) * (rng.random(len(ranks)) < rng.random()) + (ranks == 1)
        instrument = {}
        for key in (42, 57, 72, 84):
            hz = ranks * 440 * 2 ** ((key - 69) / 12) * (1 + rng.normal(0, 0.0008, len(ranks)))
            pipes = np.sin((2 * np.pi * hz[:, None]).astype(np.float32) * seconds)
            tone = (levels * (hz < 5000) / np.sqrt(ranks)).astype(np.float32) @ pipes
            instrument[key] = unit(tone * np.minimum(1, seconds / 0.03))
    lines = counterpoint(rng, instrument, int(rng.integers(2, 4)), 1.2).at_level(0)
    return lines + counterpoint(rng, instrument, 2, 3).at_level(rng.uniform(-12, 3))


def metronome(rng: Generator) -> Accompaniment:
    """Clicks or beeps, at times with another on the first beat. Its level is that of the whole scene."""
    out, seconds = Accompaniment(), np.arange(RATE_HZ // 5) / RATE_HZ
    length_s, noisy = log_uniform(rng, 0.003, 0.06), rng.choice([0, 0.3, 3])
    envelope = np.exp(-seconds / length_s) if rng.random() < 0.7 else 1.0 * (seconds < 1.5 * length_s)
    hz, bar = log_uniform(rng, 500, 3500), rng.integers(2, 9)
    beats_s = np.arange(rng.random(), SCENE_SAMPLES / RATE_HZ - 0.2, log_uniform(rng, 0.25, 1.2))
    for beat, start_s in enumerate(beats_s):
        tone = np.sin(2 * np.pi * hz * (1.5 if beat % bar == 0 else 1) * seconds)
        click = envelope * (tone + noisy * rng.standard_normal(len(seconds)))
        out.samples[int(start_s * RATE_HZ) :][: len(click)] += click
    return out


def drone(rng: Generator, midi: float) -> Accompaniment:
    """Mains hum, or the drone of pipes or a tanpura below the melody."""
    hz = (
        rng.choice([50, 60, 100, 120])
        if rng.random() < 0.35
        else 440 * 2 ** ((midi - rng.uniform(5, 28) - 69) / 12)
    )
    numbers = np.arange(1, int(np.clip(7000 / hz, 1, rng.integers(3, 30))) + 1)
    levels = rng.lognormal(0, 0.6, len(numbers)) / numbers ** rng.uniform(0.4, 1.5)
    levels[1::2] *= rng.choice([1, 2.5])
    pitch_hz = hz * (1 + rng.choice([0, 0.001]) * wander(rng, CONTROL_STEPS, 200))
    amplitudes = np.repeat(levels[:, None], CONTROL_STEPS, axis=1).astype(np.float32)
    return unlabelled(additive(pitch_hz, amplitudes, rng.uniform(0, 7, len(numbers)), CONTROL_STEP_SAMPLES))


def doubling(rng: Generator, soloist_midi: Floats) -> Accompaniment:
    """A straight line an octave or a twelfth below the soloist, who then lies on its harmonics."""
    known = np.flatnonzero(soloist_midi > 0)
    if len(known) == 0:
        return Accompaniment()
    frames = np.linspace(0, SCENE_FRAMES, CONTROL_STEPS)
    centre = median_filter(gaussian_filter1d(np.interp(frames, known, soloist_midi[known]), 20), 121)
    tuning = np.median(centre - np.round(centre))
    hz = midi_to_hz(np.round(centre - tuning) + tuning - rng.choice([12, 12, 19]))
    numbers = np.arange(1, int(np.clip(7500 / hz.max(), 1, rng.integers(4, 16))) + 1)
    levels = rng.lognormal(0, 0.3, len(numbers)) / numbers ** rng.uniform(0.7, 1.6)
    amplitudes = np.repeat(levels[:, None], CONTROL_STEPS, axis=1).astype(np.float32)
    return unlabelled(additive(hz, amplitudes, rng.uniform(0, 7, len(numbers)), CONTROL_STEP_SAMPLES))
