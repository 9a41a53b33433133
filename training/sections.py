"""Many players to a part: string sections, orchestras and choirs. None of them is a soloist."""

import numpy as np
from numpy.random import Generator

import labels
import stems
from accompaniments import SECTION, Accompaniment, backing, chords
from corpus import FRAME_RATE_HZ, HOP_SAMPLES, RATE_HZ, REST, Corpus, Family, Floats, filled, runs
from kernels import interpolate
from melody import SCENE_FRAMES, SCENE_SAMPLES, wander
from sampler import Bank, pick
from stems import Stem

SAMPLE_FRAMES = np.arange(SCENE_SAMPLES) / HOP_SAMPLES


def unison(rng: Generator, line: Stem) -> Accompaniment:
    """One line several times over, each with its own timing, tuning and vibrato."""
    out, frames = Accompaniment(), np.arange(SCENE_FRAMES)
    spread_cents = rng.uniform(5, 18 if line.family == Family.VOICE else 9)
    widest_cents = rng.uniform(6, 45 if line.family == Family.VOICE else 26)
    for _ in range(rng.integers(4, 10)):
        rates_hz = rng.uniform(5, 7) * (1 + 0.05 * wander(rng, SCENE_FRAMES, 40))
        phase = 2 * np.pi * np.cumsum(rates_hz) / FRAME_RATE_HZ + rng.uniform(0, 7)
        cents = spread_cents * wander(rng, SCENE_FRAMES, 60) + rng.uniform(3, widest_cents) * np.sin(phase)
        ahead_frames = np.cumsum(2 ** ((cents - cents.mean()) / 1200) - 1) + rng.uniform(-4.5, 4.5)
        positions = HOP_SAMPLES * (SAMPLE_FRAMES + np.interp(SAMPLE_FRAMES, frames, ahead_frames))
        out.samples += rng.lognormal(0, 0.2) * interpolate(line.samples, positions)
    out.mark(0, filled(line.midi) * (line.midi != REST), SECTION)
    return out.at_level(0)


def orchestra(rng: Generator, corpus: Corpus, bank: Bank, soloist_midi: Floats) -> Accompaniment:
    parts = [
        unison(rng, stems.recorded(rng, corpus, Family.BOWED, rng.random() < 0.2)).at_level(rng.normal(0, 3))
        for _ in range(rng.choice([0, 1, 1, 2]))
    ]
    if not parts or rng.random() < 0.5:
        parts.append(backing(rng, corpus, "orchestra", "classical").at_level(rng.normal(0, 4)))
    if rng.random() < 0.3:
        parts.append(chords(rng, bank, soloist_midi).at_level(-4))
    return sum(parts, Accompaniment())


def choir(rng: Generator, corpus: Corpus, bank: Bank) -> Accompaniment:
    parts = [
        unison(rng, stems.recorded(rng, corpus, Family.VOICE, part == 0)).at_level(rng.normal(-2 * part, 2))
        for part in range(rng.choice([1, 2, 3], p=[0.25, 0.45, 0.3]))
    ]
    if rng.random() < 0.4:
        parts.append(backing(rng, corpus, "orchestra", "classical").at_level(rng.uniform(-12, 2)))
    elif rng.random() < 0.5:
        parts.append(chords(rng, bank, np.zeros(SCENE_FRAMES)).at_level(rng.uniform(-12, 0)))
    return sum(parts, Accompaniment())


def doubling_strings(rng: Generator, bank: Bank, soloist: Stem) -> Accompaniment:
    """A sampled section that plays the soloist's notes, in unison or an octave off."""
    out, instrument = Accompaniment(), pick(rng, bank, ["strings", "strings", "strings", "tremolo", "choir"])
    notes_midi, shift = labels.notes(soloist).midi, rng.choice([0, 0, 0, -12, -12, 12])
    for midi in np.unique(notes_midi[notes_midi > 0]):
        for start, stop in runs(notes_midi == midi):
            pitch = np.full(
                min(3 * RATE_HZ, (stop - start + 6) * HOP_SAMPLES), midi + shift + rng.normal(0, 0.07)
            )
            out.add_note(instrument, max(0, start + int(rng.integers(-4, 3))) * HOP_SAMPLES, pitch, 1)
    return out
