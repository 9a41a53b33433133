"""The second stage: the refiner learns ensembles as Undula measures them, in two passes.

The second pass runs along the first one's pitch, so the refiner meets its own faults. Without neighbours it
keeps the answers of the first stage, which saw far more scenes.
"""

import copy
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.nn import functional

import coarse_tracks
import refiner_task
import soloist_task
from labels import Label
from lesson import Lesson, text
from optimiser import Optimiser
from pool import FRAMES, LAYOUT, PLAYERS, Batch, labelled_scene
from refiner_network import OUTPUTS
from scenes import SceneMaker
from studio import Studio

KINDS = {"ensemble": 84, "duet": 8, "players": 8}
SCENES, STEPS_PER_ROUND = 8, 12
ENSEMBLE_BATCH, SOLO_BATCH = 6, 6
POOL_EXAMPLES = 12000
KEEPING_WEIGHT = 20
REPORT_S = 240


class Examples:
    """The newest ones, with their features in half the bits."""

    def __init__(self) -> None:
        self.rows: list[Batch] = []

    def add(self, given: Batch) -> None:
        given = given | {"features": given["features"].bfloat16()}
        self.rows += [{key: x[i].clone() for key, x in given.items()} for i in range(len(given["known"]))]
        del self.rows[:-POOL_EXAMPLES]

    def draw(self, count: int) -> Batch:
        rows = [self.rows[i] for i in torch.randint(len(self.rows), (count,))]
        return {key: torch.stack([row[key] for row in rows]) for key in rows[0]}


def made(rng: Generator, maker: SceneMaker) -> Batch:
    scenes = [labelled_scene(rng, maker) for _ in range(SCENES)]
    return {
        key: torch.tensor(np.stack([np.asarray(scene[key], dtype).reshape(shape) for scene in scenes]))
        for key, (shape, dtype) in LAYOUT.items()
    }


def heard(lesson: Lesson, scenes: Batch, samples: Tensor) -> Tensor:
    logits: Tensor = lesson.run("soloist", *soloist_task.inputs(lesson.spectral, scenes, samples))
    return logits.float()


@torch.no_grad()
def add_ensembles(lesson: Lesson, scenes: Batch, samples: Tensor, examples: Examples) -> None:
    scene, part = (scenes["players"][:, :, Label.NOTE_MIDI] > 0).any(2).nonzero().unbind(1)
    players = scenes["players"][scene, part]
    written = coarse_tracks.of_score(players)
    sounding = track = coarse_tracks.of_known_notes(heard(lesson, scenes, samples)[scene], written)
    for first in (True, False):
        everyone = torch.zeros(SCENES, PLAYERS, FRAMES).index_put((scene, part), sounding)
        neighbours = everyone[scene] * (torch.arange(PLAYERS) != part[:, None])[..., None]
        given = refiner_task.along(lesson.harmonic, samples[scene], track, neighbours, players[:, None])
        examples.add(given | {"corrected": torch.ones(len(track), 1)})
        if first:
            correction, outputs = lesson.run("refiner", given["features"])
            track = (track + correction.float() / 100) * (track > 0)
            sounding = track * (outputs[:, OUTPUTS.index("presence")] > 0)


@torch.no_grad()
def add_solos(teacher: Lesson, scenes: Batch, samples: Tensor, examples: Examples) -> None:
    given = refiner_task.inputs(teacher.harmonic, scenes, samples, heard(teacher, scenes, samples))
    correction, outputs = teacher.run("refiner", given["features"])
    given |= {"correction": correction.float(), "outputs": outputs.float()}
    examples.add({key: x[~scenes["among_equals"][:, 0]] for key, x in given.items()})


def drift(correction: Tensor, outputs: Tensor, given: Batch) -> Tensor:
    """From the first stage's answers. A logit far from 0 decides nothing."""
    known = given["known"]
    pitch = torch.log1p((correction - given["correction"]).abs() / 4) * known
    heads = functional.l1_loss((outputs / 5).tanh(), (given["outputs"] / 5).tanh(), reduction="none")
    return pitch.mean() + (5 * heads * (0.3 + known[:, None])).mean()


def train(networks: nn.ModuleDict, maker: SceneMaker, checkpoint: Path, end: float, rate: float) -> None:
    """Until `end`, on the clock of `time.monotonic`."""
    networks.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
    lesson, teacher = Lesson(networks, "cpu"), Lesson(copy.deepcopy(networks), "cpu")
    optimiser = Optimiser(nn.ModuleDict({"refiner": networks["refiner"]}), rate)
    rng, studio = np.random.default_rng(torch.initial_seed()), Studio(maker.corpus, 200)
    ensembles, solos = Examples(), Examples()
    first = reported = time.monotonic()
    steps, recent = 0, dict[str, Tensor]()
    while time.monotonic() < end:
        scenes = made(rng, replace(maker, kinds=KINDS))
        add_ensembles(lesson, scenes, studio.record(scenes), ensembles)
        scenes = made(rng, maker)
        add_solos(teacher, scenes, studio.record(scenes), solos)
        for _ in range(min(STEPS_PER_ROUND, len(ensembles.rows) // 50)):
            steps += 1
            optimiser.schedule(steps, (end - time.monotonic()) / (end - first))
            among, alone = ensembles.draw(ENSEMBLE_BATCH), solos.draw(SOLO_BATCH)
            features = torch.cat([among["features"], alone["features"]])
            answers = lesson.run("refiner", features.contiguous(memory_format=torch.channels_last))
            correction, outputs = (x.float().split([ENSEMBLE_BATCH, SOLO_BATCH]) for x in answers)
            total, figures = refiner_task.loss(correction[0], outputs[0], among)
            figures["drift"] = drift(correction[1], outputs[1], alone)
            networks.zero_grad()
            torch.autograd.backward(total + KEEPING_WEIGHT * figures["drift"])
            optimiser.step()
            recent = {name: recent.get(name, x).lerp(x, 0.003).detach() for name, x in figures.items()}
        if time.monotonic() > min(end, reported + REPORT_S):
            torch.save(networks.state_dict(), checkpoint)
            print(f"{steps} steps: {text(recent)}", flush=True)
            reported = time.monotonic()
