"""Single notes rendered from SoundFonts, to play accompaniments with."""

import struct
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import soundfile
from numpy.random import Generator

from corpus import RATE_HZ, SOURCE_BAND_HZ, SOURCE_RATE_HZ, Floats, read_mono, read_source
from kernels import interpolate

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
HEADROOM = 16

Instrument = dict[int, Floats]
Bank = dict[str, list[Instrument]]


def midi_file(program: int) -> bytes:
    """Every key in turn, at two ticks a second, each followed by a second of silence."""
    track = bytes([0, 0xC0, program])
    for key in KEYS:
        track += bytes([0, 0x90, key, 90, 2 * NOTE_S, 0x80, key, 0, 1, 0xB0, 120, 0, 1, 0xB0, 120, 0])
    track += bytes([0, 0xFF, 0x2F, 0])
    return b"MThd" + struct.pack(">IHHH", 6, 0, 1, 1) + b"MTrk" + struct.pack(">I", len(track)) + track


def render(font: Path, program: int, opus: Path) -> None:
    """Writes every key, each at the same level, or as silence if the font lacks it."""
    with tempfile.TemporaryDirectory() as folder:
        score, sound = Path(folder, "keys.mid"), Path(folder, "keys.wav")
        score.write_bytes(midi_file(program))
        dry = ["-niq", "-R0", "-C0", "-O", "float", "-o", "synth.dynamic-sample-loading=1"]
        command = ["fluidsynth", *dry, "-r", str(RATE_HZ), "-F", str(sound), str(font), str(score)]
        subprocess.run(command, check=True, capture_output=True)
        samples = read_mono(sound, RATE_HZ)
    notes = np.stack([samples[i * (NOTE_S + 1) * RATE_HZ :][: NOTE_S * RATE_HZ] for i in range(len(KEYS))])
    levels = notes[:, : RATE_HZ // 2].std(axis=1, keepdims=True)
    notes *= (levels > 0.03 * levels.max()) / (HEADROOM * levels + 1e-12)
    soundfile.write(opus, notes.ravel(), RATE_HZ, "OPUS", format="OGG", compression_level=0.91)


def read_instrument(opus: Path) -> Instrument:
    notes = HEADROOM * read_source(opus).reshape(len(KEYS), -1)
    return {key: note for key, note in zip(KEYS, notes, strict=True) if note[:RATE_HZ].std() > 0.3}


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


def load_bank(fonts: list[Path], folder: Path) -> Bank:
    """Renders what the folder lacks, so that a machine without FluidSynth can be given the folder."""
    folder.mkdir(parents=True, exist_ok=True)

    def instrument(name: str, font: Path) -> Instrument:
        opus = folder / f"{name}-{font.stem}.opus"
        if not opus.exists():
            if not font.is_file():
                raise SystemExit(f"{font}: no such SoundFont")
            render(font, PROGRAMS[name], opus)
        return read_instrument(opus)

    with ThreadPoolExecutor() as threads:
        versions = threads.map(lambda name: [instrument(name, font) for font in fonts], PROGRAMS)
        bank = dict(zip(PROGRAMS, versions, strict=True))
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
