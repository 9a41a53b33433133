"""Recordings for calibration, each with its players' dry stems and labels, for every note source."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import signal

import labels
import stems
from corpus import FRAME_RATE_HZ, HOP_SAMPLES, RATE_HZ, Family, Floats, midi_to_hz
from melody import SCENE_FRAMES, SCENE_SAMPLES, compose_regular
from refiner_task import degraded
from scenes import SceneMaker, amplitude, record, room_tail, unit
from stems import Stem

# How many recordings of each kind make one share.
KINDS = {"scene": 24, "studio": 8, "concert": 6, "tone": 4}
# Only a longer stretch shows who the soloist is, and who merely comes through in a rest.
CONCERT_SCENES = 3


@dataclass(frozen=True)
class Player:
    """The labels of one stem, for every 10 ms, and the file that holds it."""

    dry: Path
    midi: Floats
    vibrato: Floats


@dataclass(frozen=True)
class Mix:
    """The first player is the soloist. A backing may hold vibrato that no label knows of."""

    file: Path
    kind: str
    players: list[Player]
    all_labelled: bool


def studio(rng: Generator, scenes: SceneMaker, soloist: Stem) -> Floats:
    """A close microphone, with a little of the room and some noise."""
    echo = signal.oaconvolve(soloist.samples, room_tail(rng, scenes.corpus))[:SCENE_SAMPLES]
    noise = amplitude(rng.uniform(-70, -25)) * rng.standard_normal(SCENE_SAMPLES)
    return np.asarray(soloist.samples + amplitude(rng.uniform(-50, -10)) * echo + noise)


def concert(rng: Generator, scenes: SceneMaker) -> tuple[Floats, list[Stem]]:
    """One performer in a hall: alone, with a piano, or with strings."""
    frames = CONCERT_SCENES * SCENE_FRAMES
    soloist = stems.recorded(rng, scenes.corpus, Family(rng.choice(3)), frames)
    for _ in range(rng.integers(3)):
        soloist = stems.with_rest(rng, soloist)
    kind = rng.choice(["none", "piano", "section"], p=[0.2, 0.3, 0.5])
    players = [soloist, *(scenes.section(rng, rng.uniform(-9, 0), frames) if kind == "section" else [])]
    samples = np.sum([player.samples for player in players], axis=0)
    if kind == "piano":
        piano = np.concatenate([scenes.backing(rng, ("piano",)) for _ in range(CONCERT_SCENES)])
        samples += amplitude(rng.uniform(-9, 3)) * piano
    echo = signal.oaconvolve(samples, room_tail(rng, scenes.corpus))[: len(samples)]
    samples += amplitude(rng.uniform(-12, 2)) * samples.std() * unit(echo)
    return samples + amplitude(rng.uniform(-60, -20)) * rng.standard_normal(len(samples)), players


def recording(rng: Generator, scenes: SceneMaker, kind: str) -> tuple[Floats, list[Stem], bool]:
    if kind == "tone":
        soloist = stems.synthesised(rng, compose_regular)
        if rng.random() < 0.5:
            return soloist.samples, [soloist], True
        chords = scenes.accompaniment(rng, str(rng.choice(["none", "chords"])), soloist)
        return record(rng, scenes.corpus, soloist.samples, chords), [soloist], True
    if kind == "concert":
        return *concert(rng, scenes), True
    if kind == "studio":
        soloist = scenes.player(rng)
        return studio(rng, scenes, soloist), [soloist], True
    while True:
        scene = scenes.scene(rng)
        # In these, only `--instrument` could tell who the soloist is.
        if not (scene.named and (scene.kind == "duet" or scene.soloist.family == Family.PLUCKED)):
            labelled = scene.kind not in ("band", "classical")
            return scene.samples, [scene.soloist, *scene.others], labelled


def write_sound(path: Path, samples: Floats) -> None:
    soundfile.write(path, 0.5 * samples / (np.abs(samples).max() + 1e-9), RATE_HZ, "PCM_24")


def write_track(path: Path, midi: Floats, sounding: NDArray[np.bool_]) -> None:
    """As a user's own tracker might give it."""
    hz = np.where(sounding, midi_to_hz(midi), 0)
    table = np.column_stack([np.arange(len(hz)) / FRAME_RATE_HZ, hz])
    np.savetxt(path, table, "%.3f", ",", header="time_s,f0_hz", comments="")


def write_mixes(scenes: SceneMaker, shares: int, seed: int, folder: Path) -> Iterator[Mix]:
    rng = np.random.default_rng(seed)
    folder.mkdir(parents=True, exist_ok=True)
    for kind, count in KINDS.items():
        for index in range(count * shares):
            samples, played, all_labelled = recording(rng, scenes, kind)
            file = folder / f"{kind}-{index}.wav"
            # The frames of another recording of the same playing fall elsewhere.
            write_sound(file, np.roll(samples, rng.integers(-HOP_SAMPLES // 2, HOP_SAMPLES // 2)))
            players = []
            for number, stem in enumerate(played):
                dry = folder / f"{kind}-{index}-dry-{number}.wav"
                write_sound(dry, stem.samples)
                players.append(Player(dry, stem.midi, labels.vibrato(stem)))
            if kind in ("studio", "tone") and (played[0].midi > 0).any():
                midi = played[0].midi
                write_track(
                    file.with_suffix(".csv"), midi if kind == "tone" else degraded(rng, midi), midi > 0
                )
            yield Mix(file, kind, players, all_labelled)
