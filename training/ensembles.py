"""Ensembles of real notes, retuned into chords."""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d

from corpus import FRAME_RATE_HZ, HOP_SAMPLES, RATE_HZ, REST, SOURCE_RATE_HZ, Family, Floats, amplitude
from kernels import interpolate
from melody import SCENE_FRAMES, SCENE_SAMPLES, STEPS_PER_FRAME, log_uniform, vibrato_semitones, wander
from note_bank import EDGE_FRAMES, Origin, Performer
from stems import Stem, added_vibrato

MAJOR_SCALE = np.array([0, 2, 4, 5, 7, 9, 11])
# How often a voice, a bowed and a wind instrument is drawn: in a mixed group, among strings, among winds.
FAMILY_SHARES = ((0.25, 0.42, 0.33), (0.0, 1.0, 0.0), (0.0, 0.2, 0.8))
# How often each origin is drawn within its family: in most ensembles, and in one of test tones.
ORIGIN_WEIGHTS = ((1, 0.3, 0), (0, 0, 1))


@dataclass(frozen=True)
class Chord:
    stop_frame: int
    pitch_classes: list[int]


def progression(rng: Generator) -> list[Chord]:
    tonic, beat_frames = rng.integers(12), log_uniform(rng, 40, 130)
    chords: list[Chord] = []
    while not chords or chords[-1].stop_frame < SCENE_FRAMES:
        degrees = rng.choice(7, p=[0.26, 0.12, 0.06, 0.17, 0.22, 0.13, 0.04]) + np.arange(0, 7, 2)
        tones = (tonic + MAJOR_SCALE[degrees[: rng.choice([3, 4], p=[0.8, 0.2])] % 7]) % 12
        length = int(beat_frames * rng.choice([1, 1, 1, 2, 3]) * rng.uniform(0.93, 1.07))
        chords.append(Chord((chords[-1].stop_frame if chords else 20) + length, tones.tolist()))
    return chords


def next_key(rng: Generator, chord: Chord, last: float, home: float, taken: set[int], passing: bool) -> int:
    keys = np.arange(int(home) - 9, int(home) + 10)
    weights = np.exp(-np.abs(keys - last) / 3 - ((keys - home) / 7) ** 2)
    weights *= np.where(np.isin(keys % 12, chord.pitch_classes), 1, 0.4 if passing else 0.01)
    weights *= np.where(np.isin(keys, [*taken]), 0.12, 1) * np.where(keys == last, 0.25, 1)
    return int(rng.choice(keys, p=weights / weights.sum()))


def trill_semitones(rng: Generator, frames: int) -> Floats:
    rates_hz = rng.uniform(3.8, 8.5) * (1 + 0.08 * wander(rng, frames, 40))
    upper = np.sin(2 * np.pi * np.cumsum(rates_hz) / FRAME_RATE_HZ) < rng.uniform(-0.4, 0.1)
    return np.asarray(rng.choice([0.9, 1.05, 2]) * gaussian_filter1d(1.0 * upper, rng.uniform(0.4, 1)))


def played(
    rng: Generator, player: Performer, midi: float, frames: int, imposed_cents: float, trill: bool
) -> tuple[Floats, Floats]:
    """A note of up to so many frames, and its pitch. Both have an edge at either end."""
    shifts = midi - player.centres_midi
    filled = np.minimum(1, player.lengths_frames / 2 ** (shifts / 12) / frames)
    chosen = np.argmax(filled - (shifts / 6) ** 2 + 0.08 * rng.gumbel(size=len(shifts)))
    source, speed = player.notes[chosen], 2 ** (shifts[chosen] / 12)
    count = max(2 * EDGE_FRAMES + 4, min(frames + 2 * EDGE_FRAMES, int(len(source.midi) / speed)))
    spare = len(source.midi) - count * speed
    first = rng.uniform(0, spare) if spare > 0 and rng.random() < 0.3 else 0
    own = np.interp(first + speed * np.arange(count), np.arange(len(source.midi)), source.midi)
    shift = np.full(count, midi - np.median(own))
    if player.origin == Origin.SAMPLED:
        shift += rng.uniform(0.005, 0.04) * wander(rng, count, log_uniform(rng, 4, 40))
    if trill:
        shift += trill_semitones(rng, count)
    elif imposed_cents and player.family == Family.VOICE:
        shift += added_vibrato(rng, own)
    elif imposed_cents and count > 40 and np.subtract(*np.quantile(own, [0.8, 0.2])) < 0.12:
        extent_cents = imposed_cents * rng.lognormal(0, 0.3)
        shift += vibrato_semitones(rng, count * STEPS_PER_FRAME, extent_cents)[::STEPS_PER_FRAME]
    frame_of_sample = np.arange(count * HOP_SAMPLES) / HOP_SAMPLES
    positions = first * HOP_SAMPLES + np.cumsum(np.interp(frame_of_sample, range(count), 2 ** (shift / 12)))
    fade = np.minimum(1, np.minimum(frame_of_sample, count - frame_of_sample) / EDGE_FRAMES) ** 2
    samples = fade * interpolate(source.samples, positions * (SOURCE_RATE_HZ / RATE_HZ))
    exact = np.interp(positions[::HOP_SAMPLES] / HOP_SAMPLES, np.arange(len(source.midi)), source.midi)
    return samples, exact + shift


def line(rng: Generator, player: Performer, chords: list[Chord], tuning: float, higher: list[Stem]) -> Stem:
    """One more part, which mostly avoids the notes of those before it."""
    home = last = float(np.quantile(player.centres_midi, rng.uniform(0.25, 0.75)))
    widest_cents = 120 if player.origin == Origin.TEST_TONE else 45
    imposed_cents = log_uniform(rng, 6, widest_cents) * (rng.random() < 0.6)
    busy, off_semitones = rng.choice([0.05, 0.2, 0.5]), rng.uniform(0.03, 0.12)
    off_semitones *= 2 if player.family == Family.VOICE else 1
    detached = rng.choice([0.05, 0.6], p=[0.6, 0.4])
    samples, midi = np.zeros(SCENE_SAMPLES, np.float32), np.full(SCENE_FRAMES, REST)
    ornament, at = np.zeros(SCENE_FRAMES, bool), 20
    while at < SCENE_FRAMES - 40:
        chord = next(chord for chord in chords if chord.stop_frame > at + 12)
        stop = min(chord.stop_frame + round(rng.normal(0, 2.5)), SCENE_FRAMES - 2 * EDGE_FRAMES)
        passing = bool(stop - at > 36 and rng.random() < busy)
        frames = max(12, (stop - at) // (int(rng.integers(2, 4)) if passing else 1))
        taken = {round(stem.midi[at + 9] - tuning) for stem in higher}
        last = key = next_key(rng, chord, last, home, taken, passing)
        wanted = key + tuning + rng.normal(0, off_semitones)
        trill = frames > 50 and rng.random() < 0.04
        held = max(12, int(frames * rng.uniform(0.3, 0.85))) if rng.random() < detached else frames
        sound, pitch = played(rng, player, wanted, held, imposed_cents * (rng.random() < 0.7), trill)
        pitch = pitch[EDGE_FRAMES:-EDGE_FRAMES]
        if rng.random() < 0.9:
            samples[(at - EDGE_FRAMES) * HOP_SAMPLES :][: len(sound)] += amplitude(rng.normal(0, 2.5)) * sound
            midi[at : at + len(pitch)] = pitch
            ornament[at : at + len(pitch)] = trill
        at += frames if len(pitch) > held - 25 or rng.random() < 0.25 else len(pitch)
    level = np.float32(amplitude(rng.normal(0, 3)))
    return Stem(level * samples, midi, np.zeros(SCENE_FRAMES), ornament, player.family)


def drawn(rng: Generator, performers: list[Performer], count: int) -> list[Performer]:
    """From high to low."""
    tones = rng.random() < 0.07
    shares = FAMILY_SHARES[2 if tones else rng.choice(3, p=[0.4, 0.4, 0.2])]
    families = np.array([each.family for each in performers])
    weights = np.array([ORIGIN_WEIGHTS[tones][each.origin] for each in performers]) + 1e-9
    weights *= (np.array(shares)[families] + 1e-3 * (not tones)) / np.bincount(families, weights)[families]
    chosen = rng.choice(len(performers), count, replace=False, p=weights / weights.sum())
    return sorted((performers[i] for i in chosen), key=lambda each: -np.median(each.centres_midi))


def ensemble(rng: Generator, performers: list[Performer]) -> list[Stem]:
    count = int(rng.choice([2, 3, 4, 5], p=[0.2, 0.22, 0.5, 0.08]))
    chords, tuning = progression(rng), rng.uniform(-0.5, 0.5)
    players: list[Stem] = []
    for player in drawn(rng, performers, count):
        players.append(line(rng, player, chords, tuning + rng.normal(0, 0.04), players))
    return players
