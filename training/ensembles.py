"""Ensembles of real notes, retuned into chords, each with a score as an alignment might place it."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from scipy import signal
from scipy.ndimage import gaussian_filter1d

import sampler
import stems
from corpus import FRAME_RATE_HZ, HOP_SAMPLES, RATE_HZ, REST, SOURCE_RATE_HZ, Family, Floats
from harmonics import dry_midi
from kernels import interpolate
from melody import SCENE_FRAMES, STEPS_PER_FRAME, log_uniform, vibrato_semitones, wander
from note_bank import EDGE_FRAMES, Origin, Performer, filled_midi, held_spans
from scenes import SceneMaker, amplitude, at_level, room_tail, unit
from stems import Stem, added_vibrato

FRAMES = 2 * SCENE_FRAMES
SAMPLES = FRAMES * HOP_SAMPLES
MAJOR_SCALE = np.array([0, 2, 4, 5, 7, 9, 11])
# How often a voice, a bowed and a wind instrument is drawn: in a mixed group, among strings, among winds.
FAMILY_SHARES = ((0.25, 0.42, 0.33), (0.0, 1.0, 0.0), (0.0, 0.2, 0.8))
# How often each origin is drawn within its family: in most ensembles, and in one of test tones.
ORIGIN_WEIGHTS = ((1, 0.3, 0), (0, 0, 1))


@dataclass(frozen=True)
class Chord:
    stop_frame: int
    pitch_classes: list[int]


@dataclass(frozen=True)
class PlayedNote:
    """`midi` has the exact pitch for each frame from `start_frame` on, and none if the note was left out."""

    part: int
    start_frame: int
    written_stop_frame: int
    written_midi: float
    midi: Floats
    fixed_pitch: bool = False


@dataclass(frozen=True)
class EnsembleScene:
    """A piano has notes and no stem. Parts from `scored_parts` on are missing from the score."""

    samples: Floats
    players: list[Stem]
    notes: list[PlayedNote]
    scored_parts: int
    has_backing: bool


def progression(rng: Generator) -> list[Chord]:
    tonic, beat_frames = rng.integers(12), log_uniform(rng, 40, 130)
    chords: list[Chord] = []
    while not chords or chords[-1].stop_frame < FRAMES:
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


def line(
    rng: Generator, player: Performer, part: int, chords: list[Chord], tuning: float, higher: list[PlayedNote]
) -> tuple[Stem, list[PlayedNote]]:
    """One more part, which mostly avoids the notes of those before it."""
    home = last = float(np.quantile(player.centres_midi, rng.uniform(0.25, 0.75)))
    imposed_cents = log_uniform(rng, 6, 120 if player.origin == Origin.TEST_TONE else 45) * (
        rng.random() < 0.6
    )
    busy, off_semitones = rng.choice([0.05, 0.2, 0.5]), rng.uniform(0.03, 0.12)
    off_semitones *= 2 if player.family == Family.VOICE else 1
    samples, midi, ornament = np.zeros(SAMPLES, np.float32), np.full(FRAMES, REST), np.zeros(FRAMES, bool)
    notes: list[PlayedNote] = []
    at = 20
    while at < FRAMES - 40:
        chord = next(chord for chord in chords if chord.stop_frame > at + 12)
        stop = min(chord.stop_frame + round(rng.normal(0, 2.5)), FRAMES - 2 * EDGE_FRAMES)
        passing = bool(stop - at > 36 and rng.random() < busy)
        frames = max(12, (stop - at) // (int(rng.integers(2, 4)) if passing else 1))
        taken = {
            round(n.written_midi - tuning) for n in higher if n.start_frame < at + 9 < n.written_stop_frame
        }
        last = key = next_key(rng, chord, last, home, taken, passing)
        wrong = rng.choice([0, -2, -1, 1, 2], p=[0.98, *[0.005] * 4])
        wanted = key + tuning + wrong + rng.normal(0, off_semitones)
        trill = frames > 50 and rng.random() < 0.04
        sound, exact = played(rng, player, wanted, frames, imposed_cents * (rng.random() < 0.7), trill)
        exact = exact[EDGE_FRAMES:-EDGE_FRAMES]
        written = frames if len(exact) > frames - 25 or rng.random() < 0.25 else len(exact)
        fate = rng.choice(["played", "rest", "left out"], p=[0.89, 0.09, 0.02])
        if fate == "played":
            samples[(at - EDGE_FRAMES) * HOP_SAMPLES :][: len(sound)] += amplitude(rng.normal(0, 2.5)) * sound
            midi[at : at + len(exact)] = exact
            ornament[at : at + len(exact)] = trill
        if fate != "rest" or not notes:
            notes.append(
                PlayedNote(part, at, at + written, key + tuning, exact[: None if fate == "played" else 0])
            )
        at += written
    level = np.float32(amplitude(rng.normal(0, 3)))
    return Stem(level * samples, midi, ornament, player.family), notes


def solo_line(rng: Generator, scenes: SceneMaker, family: Family, part: int) -> tuple[Stem, list[PlayedNote]]:
    """A stretch of a solo as it was played, with its slurs and slides, and in no harmony with the others."""
    stem = at_level(stems.recorded(rng, scenes.corpus, family, FRAMES), rng.normal(0, 3))
    spans = held_spans(stem.midi)
    if not spans:
        return stem, []
    exact = dry_midi(stem.samples, filled_midi(stem.midi))
    notes = [
        PlayedNote(
            part, start, stop, float(np.median(exact[start:stop]) + rng.normal(0, 0.12)), exact[start:stop]
        )
        for start, stop in spans
    ]
    return replace(stem, midi=np.where(stem.midi > 0, exact, stem.midi)), notes


def keyboard(
    rng: Generator, bank: sampler.Bank, chords: list[Chord], tuning: float, part: int
) -> tuple[Floats, list[PlayedNote]]:
    instrument = sampler.pick(rng, bank, ["piano", "piano", "piano", "bright piano", *sampler.STRUCK])
    samples, notes, at = np.zeros(SAMPLES, np.float32), [], 20
    broken = rng.random() < 0.4
    for chord in chords:
        tones = [key for key in range(38, int(rng.integers(66, 86))) if key % 12 in chord.pitch_classes]
        for i, key in enumerate(sorted(rng.choice(tones, rng.integers(2, 5), replace=False))):
            start = at + broken * i * (chord.stop_frame - at) // 5
            frames = min(330, min(chord.stop_frame, FRAMES) - start)
            if frames > 10:
                pitch = np.full(frames * HOP_SAMPLES, key + tuning)
                sampler.add_note(samples, instrument, start * HOP_SAMPLES, pitch, rng.lognormal(0, 0.3))
                notes.append(PlayedNote(part, start, start + frames, key + tuning, pitch[:frames], True))
        at = chord.stop_frame
    return unit(samples), notes


def recorded(rng: Generator, scenes: SceneMaker, sources: list[Floats]) -> Floats:
    """In a studio or a hall, where each player has their own way to the microphone."""
    room = room_tail(rng, scenes.corpus)
    wet = amplitude(rng.triangular(-14, 0, 5) if rng.random() < 0.55 else rng.uniform(-45, -12))
    samples = np.sum(sources, axis=0)
    delayed = np.sum([np.roll(source, rng.integers(100)) for source in sources], axis=0)
    samples = samples + wet * samples.std() * unit(signal.oaconvolve(delayed, room)[:SAMPLES])
    old = rng.random() < 0.1
    if old:
        band_hz = rng.uniform(90, 300), rng.uniform(2500, 5500)
        samples = signal.sosfilt(signal.butter(3, band_hz, "bandpass", fs=RATE_HZ, output="sos"), samples)
    noise_db = rng.uniform(-35, -15) if old else rng.uniform(-70, -30)
    return np.asarray(samples + amplitude(noise_db) * rng.standard_normal(SAMPLES), np.float32)


def drawn(rng: Generator, performers: list[Performer], count: int) -> list[Performer]:
    """From high to low."""
    tones = rng.random() < 0.07
    shares = FAMILY_SHARES[2 if tones else 0 if count == 1 else rng.choice(3, p=[0.4, 0.4, 0.2])]
    families = np.array([each.family for each in performers])
    weights = np.array([ORIGIN_WEIGHTS[tones][each.origin] for each in performers]) + 1e-9
    weights *= (np.array(shares)[families] + 1e-3 * (not tones)) / np.bincount(families, weights)[families]
    chosen = rng.choice(len(performers), count, replace=False, p=weights / weights.sum())
    return sorted((performers[i] for i in chosen), key=lambda each: -np.median(each.centres_midi))


def scene(rng: Generator, scenes: SceneMaker, performers: list[Performer]) -> EnsembleScene:
    count = int(rng.choice([1, 2, 3, 4, 5], p=[0.2, 0.17, 0.18, 0.38, 0.07]))
    chords, tuning = progression(rng), rng.uniform(-0.5, 0.5)
    players: list[Stem] = []
    notes: list[PlayedNote] = []
    as_played = rng.random() < 0.22
    for part, player in enumerate(drawn(rng, performers, count)):
        if as_played:
            stem, own = solo_line(rng, scenes, player.family, part)
        else:
            stem, own = line(rng, player, part, chords, tuning + rng.normal(0, 0.04), notes)
        players.append(stem)
        notes += own
    sources, scored_parts, has_backing = [player.samples for player in players], count, False
    if rng.random() < (0.6 if count == 1 else 0.12):
        samples, own = keyboard(rng, scenes.bank, chords, tuning, count)
        sources.append(amplitude(rng.uniform(-8, 4)) * samples)
        notes += own
        scored_parts += rng.random() < 0.6
    elif count == 1 and rng.random() < 0.7:
        has_backing = True
        backing = [scenes.backing(rng, ("piano", "classical", "orchestra")) for _ in range(2)]
        sources.append(amplitude(rng.uniform(-9, 2)) * np.concatenate(backing))
    elif count > 1 and rng.random() < 0.08:
        scored_parts = int(rng.integers(1, count))
    return EnsembleScene(recorded(rng, scenes, sources), players, notes, scored_parts, has_backing)


def aligned(rng: Generator, made: EnsembleScene) -> list[tuple[PlayedNote, int, int]]:
    """The score's notes in order of time, each with its start and stop as an alignment might find them."""
    spread_frames = rng.uniform(1, 4)
    errors: dict[tuple[int, int], int] = {}

    def moved(part: int, frame: int) -> int:
        return max(0, frame + errors.setdefault((part, frame), round(spread_frames * rng.standard_t(4))))

    placed = []
    for note in made.notes:
        start = min(FRAMES - 10, moved(note.part, note.start_frame))
        stop = min(FRAMES, max(start + 6, moved(note.part, note.written_stop_frame)))
        if note.part < made.scored_parts:
            placed.append((note, start, stop))
    return sorted(placed, key=lambda each: each[1])
