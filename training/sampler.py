"""Single notes rendered from SoundFonts, and the chords and drum strokes played with them."""

import struct
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.random import Generator

from corpus import RATE_HZ, SOURCE_BAND_HZ, SOURCE_RATE_HZ, Floats, read_source
from kernels import interpolate
from melody import SCENE_SAMPLES, log_uniform

# General MIDI programs, counted from 0.
STRUCK = {"piano": 0, "bright piano": 1, "electric piano": 4, "harpsichord": 6, "harp": 46}
PLUCKED = {"nylon guitar": 24, "steel guitar": 25, "jazz guitar": 26}
SUSTAINED = {"organ": 19, "accordion": 21, "tremolo": 44, "strings": 48, "choir": 52, "brass": 61}
DRUMS = {"timpani": 47, "taiko": 116, "tom": 117, "synthetic tom": 118}
WINDS = {"oboe": 68, "english horn": 69, "bassoon": 70}
ENSEMBLE_WINDS = {"trumpet": 56, "horn": 60, "saxophone": 66, "clarinet": 71, "flute": 73}
PROGRAMS = STRUCK | PLUCKED | SUSTAINED | DRUMS | WINDS | ENSEMBLE_WINDS
KEYS = range(30, 97, 3)
NOTE_S = 4

Instrument = dict[int, Floats]
Bank = dict[str, list[Instrument]]


def midi_file(program: int) -> bytes:
    """Every key in turn, at two ticks a second, each followed by a second of silence."""
    track = bytes([0, 0xC0, program])
    for key in KEYS:
        track += bytes([0, 0x90, key, 90, 2 * NOTE_S, 0x80, key, 0, 1, 0xB0, 120, 0, 1, 0xB0, 120, 0])
    track += bytes([0, 0xFF, 0x2F, 0])
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, 1) + b"MTrk" + struct.pack(">I", len(track)) + track


def render(font: Path, program: int) -> Instrument:
    with tempfile.TemporaryDirectory() as folder:
        score, sound = Path(folder, "keys.mid"), Path(folder, "keys.wav")
        score.write_bytes(midi_file(program))
        dry = ["-niq", "-R0", "-C0", "-O", "float", "-o", "synth.dynamic-sample-loading=1"]
        command = ["fluidsynth", *dry, "-r", str(SOURCE_RATE_HZ), "-F", str(sound), str(font), str(score)]
        subprocess.run(command, check=True, capture_output=True)
        samples = read_source(sound)
    notes = {
        key: samples[i * (NOTE_S + 1) * SOURCE_RATE_HZ :][: NOTE_S * SOURCE_RATE_HZ]
        for i, key in enumerate(KEYS)
    }
    levels = {key: float(note[: SOURCE_RATE_HZ // 2].std()) for key, note in notes.items()}
    loudest = max(levels.values())
    return {key: note / levels[key] for key, note in notes.items() if levels[key] > 0.03 * loudest}


def synthesiser(harmonics: int, decay_per_s: float) -> Instrument:
    """Exactly harmonic tones, two to a key, which beat."""
    seconds = np.arange(NOTE_S * SOURCE_RATE_HZ, dtype=np.float32) / SOURCE_RATE_HZ
    notes: Instrument = {}
    for key in KEYS:
        hz = 440 * 2 ** ((key - 69) / 12)
        numbers = range(1, min(harmonics, int(SOURCE_BAND_HZ / hz)) + 1)
        tone = sum(np.sin(2 * np.pi * h * hz * tune * seconds) / h for h in numbers for tune in (1, 1.002))
        notes[key] = np.asarray(tone * np.exp(-decay_per_s * seconds), np.float32)
    return notes


def load_bank(fonts: list[Path]) -> Bank:
    bank = {name: [render(font, program) for font in fonts] for name, program in PROGRAMS.items()}
    bank["electric piano"] += [synthesiser(6, 1.2), synthesiser(12, 2), synthesiser(20, 0.5)]
    return bank


def pick(rng: Generator, bank: Bank, names: list[str]) -> Instrument:
    versions = bank[rng.choice(names)]
    return versions[rng.integers(len(versions))]


def add_note(out: Floats, instrument: Instrument, start: int, midi: Floats, gain: float) -> None:
    """Adds a note whose pitch is given for each sample, with a short release."""
    key = min(instrument, key=lambda key: abs(key - midi[0]))
    steps = SOURCE_RATE_HZ / RATE_HZ * np.exp2((midi[::32] - key) / 12)
    note = interpolate(instrument[key], np.cumsum(np.repeat(steps, 32)[: len(midi)]))
    release = min(len(note), 600)
    note[-release:] *= np.linspace(1, 0, release)
    out[start : start + len(note)] += gain * note[: max(0, len(out) - start)]


def chords(rng: Generator, bank: Bank, soloist_midi: Floats) -> Floats:
    """Chords or arpeggios, which often hold the note that the soloist has at the time."""
    kind = rng.choice(4, p=[0.38, 0.22, 0.17, 0.23])
    instrument = pick(
        rng,
        bank,
        [["piano", "bright piano"], [*STRUCK, "electric piano", "electric piano"], [*PLUCKED], [*SUSTAINED]][
            kind
        ],
    )
    out = np.zeros(SCENE_SAMPLES, np.float32)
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
            add_note(out, instrument, start, np.full(length, key + tuning), rng.lognormal(0, 0.3))
        start_s += beat_s
    return out


def counterpoint(rng: Generator, bank: Bank) -> Floats:
    """Running lines on a keyboard or a guitar, which must not be taken for a soloist."""
    instrument = pick(rng, bank, ["piano", "piano", "piano", "bright piano", *STRUCK, *PLUCKED])
    out = np.zeros(SCENE_SAMPLES, np.float32)
    tonic, tuning = rng.integers(12), rng.normal(0, 0.1)
    scale = [key for key in range(36, 92) if (key - tonic) % 12 in (0, 2, 4, 5, 7, 9, 11)]
    for _ in range(rng.integers(1, 4)):
        degree, step = int(rng.integers(len(scale))), 1
        beat_s, legato = log_uniform(rng, 0.09, 0.6), log_uniform(rng, 0.7, 3)
        start_s = rng.uniform(0, 1)
        while start_s * RATE_HZ < SCENE_SAMPLES:
            step = step if rng.random() < 0.55 else int(rng.choice([-4, -2, -1, -1, 1, 1, 2, 4]))
            step = step if 0 <= degree + step < len(scale) else -step
            degree += step
            length_s = beat_s * rng.choice([1, 1, 1, 1, 2, 4])
            midi = np.full(int(min(3.3, legato * length_s) * RATE_HZ), scale[degree] + tuning)
            add_note(out, instrument, int(start_s * RATE_HZ), midi, rng.lognormal(0, 0.25))
            start_s += length_s
    return out


def drum_strokes(rng: Generator, bank: Bank) -> Floats:
    """Rolls and fills on pitched drums, whose pitch falls after each stroke."""
    instrument = pick(rng, bank, [*DRUMS])
    out = np.zeros(SCENE_SAMPLES, np.float32)
    period_s, key = 1 / log_uniform(rng, 2, 12), rng.uniform(38, 72)
    fall = rng.uniform(0, 2.5) * np.exp(-np.arange(RATE_HZ // 2) / (rng.uniform(0.03, 0.2) * RATE_HZ))
    for start_s in np.arange(rng.uniform(0, 1), SCENE_SAMPLES / RATE_HZ, period_s):
        key = rng.uniform(38, 72) if rng.random() < 0.08 else key
        start = int((start_s + rng.uniform(0, 0.015)) * RATE_HZ)
        add_note(out, instrument, start, key + fall, rng.lognormal(0, 0.2))
    return out
