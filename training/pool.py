"""Processes that make and label dry scenes, and the pool of the newest ones on the device."""

import mmap
import multiprocessing
import os
import time
from typing import Any

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from torch import Tensor

import labels
from corpus import BINS
from labels import Label
from melody import SCENE_SAMPLES
from scenes import SceneMaker

PLAYERS = 6
# The scene starts earlier, so that the room already rings.
FIRST_FRAME, FRAMES = 116, 512
KEPT = slice(FIRST_FRAME, FIRST_FRAME + FRAMES)
LAYOUT: dict[str, tuple[tuple[int, ...], str]] = {
    "sound": ((2, SCENE_SAMPLES), "float16"),
    "players": ((PLAYERS, len(Label), FRAMES), "float32"),
    "roll": ((FRAMES // 2, BINS), "uint8"),
    "family": ((1,), "int64"),
    **dict.fromkeys(("register_midi", "nominal_power"), ((1,), "float32")),
    **dict.fromkeys(("named", "distant", "among_equals", "complete"), ((1,), "bool")),
}
SLOT_SCENES = 16

Batch = dict[str, Tensor]


def labelled_scene(rng: Generator, maker: SceneMaker) -> dict[str, Any]:
    scene = maker.scene(rng)
    soloist = scene.soloist
    rest = scene.accompaniment.samples + sum(other.samples for other in scene.others)
    mix_power, players = labels.frame_power(soloist.samples + rest), np.zeros(*LAYOUT["players"])
    for rows, stem in zip(players, [soloist, *scene.others], strict=False):
        rows[:] = labels.of_player(stem, (0.01 if stem is soloist else 0.05) * mix_power)[:, KEPT]
    return {
        "sound": np.nan_to_num(np.stack([soloist.samples, rest])).clip(-999, 999),
        "players": np.nan_to_num(players),
        "roll": scene.accompaniment.roll[KEPT][::2],
        "family": soloist.family,
        "register_midi": soloist.register_midi(),
        "nominal_power": np.mean(rest**2) + (0.8 if soloist.samples.any() else 1e-4),
        "named": scene.named,
        "distant": scene.distant,
        "among_equals": scene.among_equals,
        "complete": scene.accompaniment.complete,
    }


def shared_array(shape: tuple[int, ...], dtype: str) -> NDArray[Any]:
    return np.ndarray(shape, dtype, mmap.mmap(-1, int(np.prod(shape)) * np.dtype(dtype).itemsize))


class Workers:
    """Each fills its slots whenever `full` says that they were taken. Start them before CUDA."""

    def __init__(self, maker: SceneMaker, count: int, seed: int) -> None:
        self.full = shared_array((4 * count,), "bool")
        self.slots = {
            key: shared_array((len(self.full), SLOT_SCENES, *shape), dtype)
            for key, (shape, dtype) in LAYOUT.items()
        }
        self.processes = [
            multiprocessing.get_context("fork").Process(
                target=self.work, args=(maker, range(i, len(self.full), count), [seed, i]), daemon=True
            )
            for i in range(count)
        ]
        for process in self.processes:
            process.start()

    def work(self, maker: SceneMaker, own: range, seed: list[int]) -> None:
        rng, parent = np.random.default_rng(seed), os.getppid()
        while True:
            for slot in own:
                while self.full[slot]:
                    if os.getppid() != parent:
                        return
                    time.sleep(0.005)
                for row in range(SLOT_SCENES):
                    for key, value in labelled_scene(rng, maker).items():
                        self.slots[key][slot, row] = value
                self.full[slot] = True


class Pool:
    def __init__(self, size: int) -> None:
        self.size, self.made, self.filled = -(-size // SLOT_SCENES) * SLOT_SCENES, 0, torch.zeros(())
        self.arrays = {
            key: torch.zeros(self.size, *shape, dtype=getattr(torch, dtype))
            for key, (shape, dtype) in LAYOUT.items()
        }

    def take_from(self, workers: Workers) -> None:
        if not any(process.is_alive() for process in workers.processes):
            raise SystemExit("training: every process that makes scenes has ended")
        for slot in np.flatnonzero(workers.full):
            for key, array in self.arrays.items():
                array[self.made % self.size :][:SLOT_SCENES].copy_(torch.from_numpy(workers.slots[key][slot]))
            workers.full[slot] = False
            self.made += SLOT_SCENES
        self.filled.fill_(min(self.made, self.size))

    def fill(self, workers: Workers, scenes: int) -> None:
        while self.made < scenes:
            time.sleep(0.02)
            self.take_from(workers)

    def draw(self, count: int) -> Batch:
        rows = (torch.rand(count) * self.filled).long().clamp(max=self.size - 1)
        return {key: array[rows] for key, array in self.arrays.items()}
