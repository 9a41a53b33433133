"""Examples and loss for the refiner in an ensemble. The inputs are those that Undula itself made."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import grey_closing, grey_opening
from torch import Tensor, nn
from torch.nn import functional

import labels
import refiner_task
from calibration_mixes import Player
from corpus import UNKNOWN, Floats
from ensemble_mixes import EnsembleMix
from fitting import Batch
from harmonics import HARMONICS
from refiner_network import RefinerNetwork
from refiner_task import MARGIN_FRAMES, held

CHANNELS = 18
PRESENCE_CHANNEL = 8
FEATURE_SCALE = 4096
SAME_NOTE_SEMITONES = 0.75
EDGE_SEMITONES = 0.6
CYCLE_FRAMES = 21
MOST_FRAMES = 240
BATCH_FRAMES = 3600
# Shorter notes cannot have vibrato, and teach only where a note sounds.
LONG_FRAMES = 30 + 2 * MARGIN_FRAMES


@dataclass(frozen=True)
class NoteInput:
    """One call of the refiner, as `TrainingCases.java` wrote it."""

    part: int
    frames: NDArray[np.int64]
    guide_midi: Floats
    features: NDArray[np.int16]


@dataclass(frozen=True)
class Example:
    features: NDArray[np.int16]
    rows: dict[str, Floats]


def read_inputs(path: Path) -> Iterator[NoteInput]:
    data, at = path.read_bytes(), 0
    while at < len(data):
        part, first, channels, harmonics, frames = np.frombuffer(data, "<i4", 5, at).tolist()
        guide_cents = np.frombuffer(data, "<f4", frames, at + 20)
        features = np.frombuffer(data, "<i2", channels * harmonics * frames, at + 20 + 4 * frames)
        at += 20 + 4 * frames + features.nbytes
        yield NoteInput(
            part, first + np.arange(frames), 69 + guide_cents / 100, features.reshape(channels, harmonics, -1)
        )


def along(values: Floats, frames: NDArray[np.int64], outside: float) -> Floats:
    inside = (frames >= 0) & (frames < len(values))
    return np.where(inside, np.append(values, outside)[np.where(inside, frames, -1)], outside)


def of_score(given: NoteInput, made: EnsembleMix) -> tuple[Floats, Player | None]:
    """The pitch of the one note that is meant, NaN where that does not sound, and who plays it."""
    centre = np.median(given.guide_midi)
    notes = made.placed[given.part, int(given.frames[MARGIN_FRAMES])]
    note = min(notes, key=lambda note: abs(note.written_midi - centre))
    # A trill is written as its lower note.
    if not len(note.midi) or min(abs(np.quantile(note.midi, [0.3, 0.5]) - centre)) > SAME_NOTE_SEMITONES:
        return np.full(len(given.frames), np.nan), None
    midi = along(note.midi, given.frames - note.start_frame, np.nan)
    return midi, None if note.fixed_pitch else made.mix.players[note.part]


def of_voices(given: NoteInput, made: EnsembleMix) -> tuple[Floats, Player | None]:
    """The same for whoever plays most at that pitch."""

    def on_pitch(player: Player) -> Floats:
        midi = along(player.midi, given.frames, 0)
        # The lower and upper edge of a vibrato or a trill, which do not blur a change of note.
        low, high = (edge(held(midi), CYCLE_FRAMES) for edge in (grey_opening, grey_closing))
        centre = np.median(given.guide_midi)
        near = (midi > 0) & (np.abs(np.clip(centre, low, high) - centre) < EDGE_SEMITONES)
        return np.where(near & (np.abs(midi - given.guide_midi) < 2.4), midi, np.nan)

    return max(
        ((on_pitch(player), player) for player in made.mix.players),
        key=lambda each: np.isfinite(each[0]).sum(),
    )


def example(given: NoteInput, made: EnsembleMix, scored: bool) -> Example:
    midi, player = of_score(given, made) if scored else of_voices(given, made)
    sounds = np.isfinite(midi)
    unknown = np.any([along(each.midi, given.frames, 0) == UNKNOWN for each in made.mix.players], axis=0)
    vibrato = along(player.vibrato, given.frames, labels.UNSURE) if player else labels.NO
    rows = {
        "guide_cents": 100 * (given.guide_midi - given.guide_midi.mean()),
        "error_cents": 100 * (midi - given.guide_midi),
        "vibrato": np.where(sounds, vibrato, labels.UNSURE),
        "presence": np.where(sounds | ~unknown, sounds, np.nan),
    }
    return Example(given.features.copy(), {name: row.astype(np.float32) for name, row in rows.items()})


def examples(rng: Generator, inputs: Path, made: EnsembleMix, scored: bool) -> Iterator[Example]:
    """A sample of the notes and passes, since those of one note differ little."""
    for given in read_inputs(inputs):
        share = 0.55 if len(given.frames) >= LONG_FRAMES else 0.15
        if rng.random() < share * (1 if given.part < len(made.mix.players) else 0.3):
            yield example(given, made, scored)


def batch(rng: Generator, chosen: list[Example]) -> Batch:
    frames = min(MOST_FRAMES, max(each.features.shape[2] for each in chosen))
    features = np.zeros((len(chosen), HARMONICS, frames, CHANNELS), np.float32)
    fills = {"guide_cents": 0, "error_cents": np.nan, "vibrato": labels.UNSURE, "presence": np.nan}
    rows = {name: np.full((len(chosen), frames), fill, np.float32) for name, fill in fills.items()}
    for i, each in enumerate(chosen):
        first = rng.integers(max(0, each.features.shape[2] - frames) + 1)
        kept = each.features[:, :, first : first + frames].transpose(1, 2, 0)
        features[i, : kept.shape[0], : kept.shape[1]] = kept
        for name, row in each.rows.items():
            rows[name][i, : kept.shape[1]] = row[first : first + frames]
    scaled = torch.from_numpy(features).permute(0, 3, 1, 2) / FEATURE_SCALE
    return {"features": scaled} | {name: torch.from_numpy(row) for name, row in rows.items()}


def shuffled(pool: list[Example], seed: int) -> Iterator[Batch]:
    """Endless batches, each of notes of about one length, so that little of it is padding."""
    rng = np.random.default_rng(seed)
    by_length = sorted(pool, key=lambda each: each.features.shape[2])
    frames = np.minimum(MOST_FRAMES, [each.features.shape[2] for each in by_length])
    totals, reach = np.cumsum(frames), max(20, len(pool) // 25)
    while True:
        middle = int(np.searchsorted(totals, rng.uniform(0, totals[-1])))
        near = rng.integers(
            max(0, middle - reach), min(len(pool), middle + reach), BATCH_FRAMES // frames[middle]
        )
        yield batch(rng, [by_length[i] for i in near])


def widened(one_line: dict[str, Tensor]) -> RefinerNetwork:
    """Gives the soloist's refiner further inputs that it ignores, and a presence that is always likely."""
    network = RefinerNetwork(CHANNELS, logits=2)
    with torch.no_grad():
        for tensor in network.state_dict().values():
            tensor.zero_()
        network.state_dict()["head.bias"][PRESENCE_CHANNEL] = 1
        for name, tensor in network.state_dict().items():
            tensor[tuple(slice(size) for size in one_line[name].shape)] = one_line[name]
    return network


def loss(network: nn.Module, batch: Batch) -> tuple[Tensor, dict[str, float]]:
    correction, logits = network(batch["features"])
    total, figures = refiner_task.contour_loss(correction, logits[:, 0], batch)
    known = batch["presence"].isfinite()
    presence = functional.binary_cross_entropy_with_logits(logits[:, 1][known], batch["presence"][known])
    return total + 1.5 * presence, figures | {"presence": presence.item()}
