"""Examples and loss for the refiner, whose coarse tracks come from the trained soloist network."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import torch
from numpy.random import Generator
from scipy.ndimage import distance_transform_edt, gaussian_filter1d, maximum_filter1d
from torch import Tensor, nn
from torch.nn import functional

import labels
from corpus import HOP_SAMPLES, UNKNOWN, Floats
from fitting import Batch
from harmonics import dry_midi, harmonic_features
from kernels import interpolate, viterbi
from melody import log_uniform, wander
from scenes import Scene, SceneMaker
from soloist_network import SoloistNetwork, unfold
from soloist_task import BINS_MIDI, FIRST_FRAME, FRAMES, network_input
from stems import Stem

KEPT = slice(FIRST_FRAME, FIRST_FRAME + 2 * FRAMES)
KEPT_SAMPLES = slice(KEPT.start * HOP_SAMPLES, KEPT.stop * HOP_SAMPLES)
MARGIN_FRAMES = 12
SAME_PITCH_SEMITONES = 0.9


def held(midi: Floats) -> Floats:
    """Each frame without a pitch takes the nearest one."""
    return np.asarray(midi[distance_transform_edt(midi <= 0, return_indices=True)[1][0]])


def decoded(probabilities: Floats, least: float) -> Floats:
    """The best path through [frame, bin], at 10 ms, and 0 where its probability is too low."""
    path = viterbi(np.log(probabilities + 1e-5))
    around = np.clip(path[:, None].astype(int) + np.arange(-2, 3), 0, len(BINS_MIDI) - 1)
    weights = np.take_along_axis(probabilities, around, 1) + 1e-12
    midi = (weights * BINS_MIDI[around]).sum(1) / weights.sum(1)
    fine = interpolate(np.pad(midi, 3, mode="edge"), 3 + np.arange(2 * len(midi)) / 2)
    leaps = np.repeat(maximum_filter1d(np.abs(np.diff(midi, append=midi[-1])), 3) > 2, 2)
    return np.where(
        np.repeat(gaussian_filter1d(weights.sum(1), 2), 2) > least,
        np.where(leaps, np.repeat(midi, 2), fine),
        0,
    )


def degraded(rng: Generator, midi: Floats) -> Floats:
    """A true track as another tracker might give it."""
    filled = held(midi)
    swing = np.clip(filled - gaussian_filter1d(filled, 7), -1.5, 1.5)
    noise = log_uniform(rng, 0.003, 0.06) * wander(rng, len(midi), rng.uniform(2, 10))
    return np.where(midi != 0, filled - rng.choice([0, rng.uniform(0, 0.25)]) * swing + noise, 0)


def example(scene: Scene, track: Floats) -> dict[str, Floats]:
    guide = held(track)
    inside = maximum_filter1d(track > 0, 2 * MARGIN_FRAMES + 1)
    error_cents = np.full(len(guide), np.nan)
    vibrato = np.where(inside, labels.NO, labels.UNSURE)
    stem: Stem
    for stem in [*scene.others, scene.soloist]:
        midi = stem.midi[KEPT]
        if not (midi > 0).any():
            continue
        follows = (np.abs(held(midi) - guide) < SAME_PITCH_SEMITONES) & (midi > 0) & inside
        vibrato[(midi == UNKNOWN) & np.isnan(error_cents)] = labels.UNSURE
        if follows.sum() >= 15:
            exact = dry_midi(stem.samples[KEPT_SAMPLES], held(midi))
            error_cents[follows] = 100 * (exact - guide)[follows]
            near = maximum_filter1d(follows, 7) & inside
            vibrato[near] = labels.vibrato(stem)[KEPT][near]
    return {
        "features": (harmonic_features(scene.samples[KEPT_SAMPLES], guide) * inside).astype(np.float16),
        "guide_cents": (100 * (guide - guide.mean())).astype(np.float32),
        "error_cents": error_cents.astype(np.float32),
        "vibrato": vibrato.astype(np.float32),
    }


@dataclass(frozen=True)
class RefinerTask:
    scenes: SceneMaker
    soloist_network: SoloistNetwork

    @torch.no_grad()
    def examples(self, rng: Generator) -> list[dict[str, Floats]]:
        """One scene, along the soloist's track and at times along another."""
        scene = self.scenes.scene(rng)
        given = {key: torch.from_numpy(value)[None] for key, value in network_input(rng, scene).items()}
        logits = self.soloist_network(
            given["features"].contiguous(memory_format=torch.channels_last), given["hint"]
        )
        pitches = unfold(logits[:, :3])[0]
        tracks = [decoded(functional.pad(pitches, (0, 1)).softmax(1)[:, :-1].numpy(), 0.25)]
        if not scene.soloist.samples.any():
            # A periodicity tracker follows drums and drones too.
            tracks.append(decoded(pitches.softmax(1).numpy(), 0))
        if rng.random() < 0.4:
            tracks.append(decoded(unfold(logits[:, 3:6])[0].sigmoid().numpy(), 0.2))
        if (scene.soloist.midi[KEPT] > 0).any() and (rng.random() < 0.2 or scene.soloist.ornament.any()):
            tracks.append(degraded(rng, scene.soloist.midi[KEPT]))
        return [example(scene, track) for track in tracks if (track > 0).sum() > 40]


def shuffled(pool: list[dict[str, Floats]], size: int, seed: int) -> Iterator[Batch]:
    """Endless batches from a pool, since an example costs more to make than to learn from."""
    rng = np.random.default_rng(seed)
    while True:
        chosen = [pool[i] for i in rng.integers(0, len(pool), size)]
        yield {key: torch.from_numpy(np.stack([each[key] for each in chosen])).float() for key in chosen[0]}


def smoothed(x: Tensor, sigma_frames: float) -> Tensor:
    reach = round(2.5 * sigma_frames)
    taps = functional.softmax(-((torch.arange(-reach, reach + 1) / sigma_frames) ** 2) / 2, 0)
    return functional.pad(x, (reach, reach)).unfold(1, len(taps), 1) @ taps


def loss(network: nn.Module, batch: Batch) -> tuple[Tensor, dict[str, float]]:
    correction, logits = network(batch["features"].contiguous(memory_format=torch.channels_last))
    return contour_loss(correction, logits[:, 0], batch)


def contour_loss(correction: Tensor, logit: Tensor, batch: Batch) -> tuple[Tensor, dict[str, float]]:
    known = batch["error_cents"].isfinite().float()
    wanted = batch["error_cents"].nan_to_num()
    swinging = known * (batch["vibrato"] == labels.YES)
    judged = (batch["vibrato"] != labels.UNSURE).float()

    def swing(cents: Tensor, mask: Tensor) -> Tensor:
        centre = smoothed(cents * mask, 7) / (smoothed(mask, 7) + 1e-4)
        return smoothed((cents - centre) * mask, 1.2)

    def extent(cents: Tensor) -> Tensor:
        return (2 * smoothed(swing(cents, swinging) ** 2, 16) / (smoothed(swinging, 16) + 1e-4) + 4).sqrt()

    def mean(x: Tensor, mask: Tensor) -> Tensor:
        return (x * mask).sum() / (mask.sum() + 100)

    true_extent = extent(batch["guide_cents"] + wanted)
    pitch = mean(torch.log1p((correction - wanted).abs() / 4), known)
    shape = mean(swing(correction - wanted, swinging).abs() / (true_extent + 4), swinging)
    # The most likely contour is too flat wherever its phase is in doubt, so the extent has a loss of its own.
    ratio = (extent(batch["guide_cents"] + correction) / true_extent).log()
    vibrato = mean(
        functional.binary_cross_entropy_with_logits(logit, batch["vibrato"].clamp(min=0), reduction="none"),
        judged,
    )
    figures = {
        "pitch": pitch.item(),
        "shape": shape.item(),
        "extent_error": mean(ratio.abs(), swinging).item(),
        "extent_bias": mean(ratio, swinging).item(),
        "coarse_extent_error": mean(
            (extent(batch["guide_cents"]) / true_extent).log().abs(), swinging
        ).item(),
        "vibrato": vibrato.item(),
    }
    return pitch + 2.5 * shape + 2 * mean(ratio.abs(), swinging) + 1.5 * vibrato, figures
