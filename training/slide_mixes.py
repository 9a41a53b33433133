"""Recordings of a soloist who slides, or changes note cleanly, with the pitch that was played."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d
from scipy.special import betainc

import stems
from calibration_mixes import studio, write_sound, write_track
from corpus import HOP_SAMPLES, REST, UNKNOWN, Family, Floats
from kernels import interpolate
from melody import SCENE_FRAMES, SCENE_SAMPLES, compose_regular, log_uniform
from note_bank import held_spans
from scenes import SceneMaker, record
from stems import Stem

SETTINGS = {"dry": 12, "studio": 14, "none": 14, "piano": 14, "chords": 16, "counterpoint": 5}
SETTINGS |= {"band": 8, "classical": 5, "section": 12}
LEAST_HELD_FRAMES = 30
MOST_BEND_SEMITONES = 7


@dataclass(frozen=True)
class SlideMix:
    """`possible` is false for the frames of a wind player who can only change note cleanly."""

    file: Path
    setting: str
    midi: Floats
    possible: NDArray[np.bool_]


def rise(rng: Generator, frames: int) -> Floats:
    """From 0 to 1: nearly straight, S-shaped, or lopsided."""
    steepness = log_uniform(rng, 1, 6)
    skew = rng.lognormal(0, 0.25)
    return np.asarray(betainc(steepness * skew, steepness / skew, np.linspace(0, 1, frames + 2)[1:-1]))


def bends(rng: Generator, midi: Floats) -> tuple[Floats, Floats, NDArray[np.bool_]]:
    """Semitones and dB for each frame, which put a slide or a clean change into most held notes."""
    bend, db, slid = np.zeros(len(midi)), np.zeros(len(midi)), np.zeros(len(midi), bool)
    for start, stop in held_spans(midi):
        if stop - start < LEAST_HELD_FRAMES or rng.random() < 0.15:
            continue
        kind = str(rng.choice(["portamento", "clean", "scoop", "fall"], p=[0.45, 0.3, 0.15, 0.1]))
        interval = rng.choice([1, 1, 2, 2, 3, 4, 5, 7]) * rng.choice([-1, 1])
        if abs(bend[start] + interval) > MOST_BEND_SEMITONES:
            interval = -interval
        frames = int(rng.integers(1, 5)) if kind == "clean" else round(log_uniform(rng, 9, 90))
        frames = min(frames, stop - start - 16)
        at = {"scoop": start, "fall": stop - frames}.get(
            kind, int(rng.integers(start + 8, stop - frames - 7))
        )
        glide = slice(at, at + frames)
        bend[glide] += interval * (rise(rng, frames) - (kind == "scoop"))
        if kind in ("portamento", "clean"):
            bend[glide.stop :] += interval
        db[glide] -= rng.choice([0, rng.uniform(0, 14)]) * np.sin(np.pi * np.arange(frames) / frames)
        slid[glide] = kind != "clean"
    return bend, db, slid


def replayed(rng: Generator, stem: Stem) -> tuple[Stem, NDArray[np.bool_]]:
    """Played back at a changing speed, with the frames in which that makes a slide."""
    bend, db, slid = bends(rng, stem.midi)
    source_frames = np.arange(len(stem.samples)) / HOP_SAMPLES
    speeds = 2 ** (np.interp(source_frames, np.arange(len(bend)), bend) / 12)
    positions = np.interp(np.arange(SCENE_SAMPLES), np.cumsum(1 / speeds), source_frames, right=np.nan)
    ended = np.isnan(positions)
    positions[ended] = source_frames[-1]
    gain = 10 ** (np.interp(positions, np.arange(len(db)), db) / 20) * gaussian_filter1d(1.0 - ended, 80)
    samples = interpolate(stem.samples, positions * HOP_SAMPLES) * gain.astype(np.float32)
    at = positions[::HOP_SAMPLES]
    nearest = np.minimum(np.round(at).astype(int), len(bend) - 1)
    midi = np.where(ended[::HOP_SAMPLES], REST, stem.midi[nearest])
    midi = np.where(midi > 0, midi + np.interp(at, np.arange(len(bend)), bend), midi)
    return replace(stem, samples=samples, midi=midi, ornament=stem.ornament[nearest]), slid[nearest]


def soloist(rng: Generator, scenes: SceneMaker) -> tuple[Stem, NDArray[np.bool_]]:
    choice, anywhere = rng.random(), np.ones(SCENE_FRAMES, bool)
    if choice < 0.15:
        stem = stems.synthesised(rng) if choice < 0.09 else stems.synthesised(rng, compose_regular)
        return replayed(rng, stem)[0], anywhere
    # Keys and valves cannot slide, so whatever glides in such a solo is the blur of a clean change.
    solos = [solo for solo in scenes.corpus.solos if "trombone" not in solo.name]
    family = Family(rng.choice(3, p=[0.3, 0.4, 0.3]))
    frames = SCENE_FRAMES if choice < 0.55 else 3 * SCENE_FRAMES // 2
    stem = stems.recorded(rng, replace(scenes.corpus, solos=solos), family, frames)
    stem, slid = (stem, ~anywhere) if choice < 0.55 else replayed(rng, stem)
    return stem, slid if stem.family == Family.WIND else anywhere


def recording(rng: Generator, scenes: SceneMaker, stem: Stem, setting: str) -> Floats:
    if setting == "dry":
        return stem.samples
    if setting == "studio":
        return studio(rng, scenes, stem)
    others = scenes.section(rng, rng.uniform(-8, 1)) if setting == "section" else []
    backing = scenes.accompaniment(rng, setting, stem) + sum(other.samples for other in others)
    return record(rng, scenes.corpus, stem.samples, backing)


def write_mixes(scenes: SceneMaker, count: int, seed: int, folder: Path) -> Iterator[SlideMix]:
    rng = np.random.default_rng(seed)
    folder.mkdir(parents=True, exist_ok=True)
    for index in range(count):
        stem, possible = soloist(rng, scenes)
        setting = str(rng.choice([*SETTINGS], p=np.array([*SETTINGS.values()]) / 100))
        file = folder / f"{setting}-{index}.wav"
        write_sound(file, recording(rng, scenes, stem, setting))
        if (
            setting == "dry"
            and (stem.midi > 0).sum() > LEAST_HELD_FRAMES
            and (stem.midi == UNKNOWN).mean() < 0.2
        ):
            write_track(file.with_suffix(".csv"), stem.midi, stem.midi > 0)
        yield SlideMix(file, setting, stem.midi, possible)
