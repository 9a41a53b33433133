"""Loads the folders of solos, backings and rooms, and splits them for validation."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray
from scipy import signal
from scipy.ndimage import distance_transform_edt

Floats = NDArray[np.floating]

RATE_HZ = 16000
HOP_SAMPLES = 160
FRAME_RATE_HZ = 100
# Sources are kept oversampled, so that cubic interpolation can transpose them.
SOURCE_RATE_HZ = 32000
SOURCE_BAND_HZ = 7200
# In a pitch track, in place of a MIDI number.
REST = 0.0
UNKNOWN = -1.0
# The pitches that the soloist network tells apart.
LOWEST_MIDI = 27
SEMITONES = 80
BINS_PER_SEMITONE = 3
BINS = SEMITONES * BINS_PER_SEMITONE
AUDIO_SUFFIXES = (".opus", ".flac", ".wav", ".ogg", ".mp3")


class Family(IntEnum):
    VOICE = 0
    BOWED = 1
    WIND = 2
    PLUCKED = 3


FAMILY_WORDS = {
    Family.VOICE: ("voice",),
    Family.BOWED: ("violin", "viola", "cello", "bass", "erhu"),
    Family.PLUCKED: ("guitar", "lute", "pipa"),
    Family.WIND: ("flute", "oboe", "clarinet", "bassoon", "sax", "trumpet", "horn", "trombone"),
}


@dataclass(frozen=True)
class Solo:
    """One performer, dry and alone, with a MIDI pitch for every 10 ms."""

    name: str
    family: Family
    samples: Floats
    midi: Floats


@dataclass(frozen=True)
class Corpus:
    solos: list[Solo]
    backings: dict[str, Floats]
    rooms: list[Floats]


def midi_to_hz(midi: Floats) -> Floats:
    return np.asarray(440 * 2 ** ((midi - 69) / 12))


def amplitude(db: float) -> float:
    return float(10 ** (db / 20))


def unit(samples: Floats) -> Floats:
    return np.asarray(samples / (samples.std() + 1e-6), np.float32)


def filled(midi: Floats) -> Floats:
    """Each frame without a pitch takes the nearest one."""
    return np.asarray(midi[distance_transform_edt(midi <= 0, return_indices=True)[1][0]])


def runs(mask: NDArray[np.bool_]) -> list[list[int]]:
    """The start and stop of each run of True."""
    return [*np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2).tolist()]


def read_mono(path: Path, rate_hz: int) -> Floats:
    samples, file_rate_hz = soundfile.read(path, dtype="float32", always_2d=True)
    return np.asarray(signal.resample_poly(samples.mean(axis=1), rate_hz, file_rate_hz), np.float32)


def read_source(path: Path) -> Floats:
    low_pass = signal.firwin(63, SOURCE_BAND_HZ, fs=SOURCE_RATE_HZ).astype(np.float32)
    return np.asarray(signal.oaconvolve(read_mono(path, SOURCE_RATE_HZ), low_pass, "same"))


def audio_files(folder: Path) -> list[Path]:
    files = sorted(path for path in folder.glob("*") if path.suffix in AUDIO_SUFFIXES)
    if not files:
        raise SystemExit(f"{folder}: no audio files")
    return files


def family_of(path: Path) -> Family:
    for family, words in FAMILY_WORDS.items():
        if set(words) & set(path.stem.split("-")):
            return family
    raise SystemExit(f"{path}: the name must say the instrument, as in smith-violin.flac")


def read_solo(path: Path) -> Solo:
    track = path.with_suffix(".f0.txt")
    if not track.exists():
        raise SystemExit(f"{path}: its pitch track {track.name} is missing")
    hz = np.loadtxt(track)
    midi = np.where(hz > 0, 69 + 12 * np.log2(np.maximum(hz, 1) / 440), np.sign(hz))
    return Solo(path.stem, family_of(path), read_source(path), midi)


def load(folder: Path, held_out: list[str]) -> tuple[Corpus, Corpus]:
    """The training and validation corpus. A file whose name ends in a held-out name validates."""
    with ThreadPoolExecutor() as threads:
        solos = [*threads.map(read_solo, audio_files(folder / "solos"))]
        paths = audio_files(folder / "backings")
        backings = dict(zip([path.stem for path in paths], threads.map(read_source, paths), strict=True))
    rooms = {path.stem: read_mono(path, RATE_HZ) for path in audio_files(folder / "rooms")}
    for name in held_out:
        if not any(stem.endswith(name) for stem in [*(s.name for s in solos), *backings, *rooms]):
            raise SystemExit(f"{folder}: no file to hold out is named {name}")

    def held(name: str) -> bool:
        return name.endswith(tuple(held_out))

    training = Corpus(
        [solo for solo in solos if not held(solo.name)],
        {name: samples for name, samples in backings.items() if not held(name)},
        [room for name, room in rooms.items() if not held(name)],
    )
    validation = Corpus(
        [solo for solo in solos if held(solo.name)],
        backings,
        [room for name, room in rooms.items() if held(name)] or training.rooms,
    )
    if not training.solos or not validation.solos:
        raise SystemExit(f"{folder}: hold out at least one performer, and not all")
    return training, validation
