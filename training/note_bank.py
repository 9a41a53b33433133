"""The held notes of each performer, from which ensembles are put together."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy import signal
from scipy.ndimage import binary_closing, median_filter, uniform_filter1d

import sampler
from corpus import FRAME_RATE_HZ, SOURCE_RATE_HZ, Corpus, Family, Floats, Solo, filled, runs

SOURCE_HOP_SAMPLES = SOURCE_RATE_HZ // FRAME_RATE_HZ
# Kept before and after a note, for its attack and its release.
EDGE_FRAMES = 4
LEAST_FRAMES = 14
STEP_SEMITONES = 0.55
# Few recorded notes of winds are long, and none is of a double reed.
SAMPLED_KEYS = {
    "oboe": range(60, 88),
    "bassoon": range(36, 67),
    "trumpet": range(57, 82),
    "horn": range(45, 73),
    "saxophone": range(45, 76),
    "clarinet": range(51, 85),
    "flute": range(63, 94),
}
TEST_TONE_KEYS = (range(30, 55), range(42, 67), range(51, 76), range(60, 85), range(69, 97))


class Origin(IntEnum):
    RECORDED = 0
    SAMPLED = 1
    TEST_TONE = 2


@dataclass(frozen=True)
class HeldNote:
    """Samples at the source's rate, and a pitch for every 10 ms. Both include the edges."""

    samples: Floats
    midi: Floats


@dataclass(frozen=True)
class Performer:
    family: Family
    origin: Origin
    notes: list[HeldNote]
    centres_midi: Floats
    lengths_frames: Floats


def held_note(samples: Floats, track_midi: Floats) -> HeldNote:
    return HeldNote(samples / (samples.std() + 1e-9), np.pad(track_midi, EDGE_FRAMES, mode="edge"))


def held_spans(midi: Floats) -> list[tuple[int, int]]:
    """Where a pitch track keeps to one note."""
    known = midi > 0
    if not known.any():
        return []
    pitch = filled(midi)
    centre = uniform_filter1d(median_filter(pitch, 19), 3)
    steps, _ = signal.find_peaks(np.abs(np.roll(centre, 4) - np.roll(centre, -4)), STEP_SEMITONES, distance=8)
    held = binary_closing(known, np.ones(4, bool)) & (np.abs(pitch - centre) < 2.2)
    held[steps] = held[:EDGE_FRAMES] = held[-EDGE_FRAMES - 1 :] = False
    return [
        (start, stop)
        for start, stop in runs(held)
        if stop - start >= LEAST_FRAMES and np.ptp(np.quantile(centre[start:stop], [0.1, 0.9])) < 0.8
    ]


def notes_of(solo: Solo) -> list[HeldNote]:
    whole = len(solo.samples) // SOURCE_HOP_SAMPLES * SOURCE_HOP_SAMPLES
    pitch, hops = filled(solo.midi), solo.samples[:whole].reshape(-1, SOURCE_HOP_SAMPLES)
    return [
        held_note(hops[start - EDGE_FRAMES : stop + EDGE_FRAMES].ravel(), pitch[start:stop])
        for start, stop in held_spans(solo.midi[: len(hops)])
    ]


def sampled_notes(instrument: sampler.Instrument, keys: range) -> list[HeldNote]:
    frames = sampler.NOTE_S * FRAME_RATE_HZ - EDGE_FRAMES
    silence = np.zeros(EDGE_FRAMES * SOURCE_HOP_SAMPLES, np.float32)
    return [
        held_note(np.concatenate([silence, samples]), np.full(frames, float(key)))
        for key, samples in instrument.items()
        if key in keys
    ]


def test_tones(keys: range, harmonics: int, slope: float) -> sampler.Instrument:
    seconds = np.arange(sampler.NOTE_S * SOURCE_RATE_HZ) / SOURCE_RATE_HZ
    tones = {}
    for key in keys[::6]:
        hz = 440 * 2 ** ((key - 69) / 12)
        numbers = np.arange(1, min(harmonics, int(6000 / hz)) + 1)[:, None]
        tones[key] = (np.sin(2 * np.pi * hz * numbers * seconds) / numbers**slope).sum(0).astype(np.float32)
    return tones


def performer(family: Family, origin: Origin, notes: list[HeldNote]) -> Performer:
    centres = np.array([np.median(note.midi) for note in notes])
    lengths = np.array([len(note.midi) - 2 * EDGE_FRAMES for note in notes])
    return Performer(family, origin, notes, centres, lengths)


def performers(corpus: Corpus, bank: sampler.Bank) -> list[Performer]:
    recorded = [performer(solo.family, Origin.RECORDED, notes_of(solo)) for solo in corpus.solos]
    sampled = [
        performer(Family.WIND, Origin.SAMPLED, sampled_notes(instrument, keys))
        for name, keys in SAMPLED_KEYS.items()
        for instrument in bank[name]
    ]
    tones = [
        performer(Family.WIND, Origin.TEST_TONE, sampled_notes(test_tones(keys, harmonics, slope), keys))
        for keys in TEST_TONE_KEYS
        for harmonics, slope in ((5, 1.5), (8, 1.0), (20, 1.0))
    ]
    return recorded + sampled + tones
