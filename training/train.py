"""Trains the soloist network and the refiner together, on a GPU if there is one, and exports them."""

import argparse
import os
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch
from torch import nn

import corpus
import ensemble_stage
import export
import note_bank
import sampler
from lesson import Lesson, text
from optimiser import Optimiser
from pool import Batch, Pool, Workers, labelled_scene
from refiner_network import RefinerNetwork
from scenes import SceneMaker
from soloist_network import SoloistNetwork
from studio import Studio

PROJECT = Path(__file__).resolve().parent.parent
SOUND_FONTS = [
    Path("/usr/share/sounds/sf2", name) for name in ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2")
]
VALIDATION_BATCHES = 8
VALIDATION_SEED = 12345
# Of each dry scene. More scenes would only take a CPU from the training.
LEAST_USES = 2
REPORT_S = 120


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="training/train", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds the folders solos, backings and rooms")
    add(
        "--hold-out",
        nargs="+",
        required=True,
        metavar="NAME",
        help="how the names of files to validate on end",
    )
    add("--minutes", type=float, default=30, help="loading included; 0 only exports the checkpoint")
    add("--anew", action="store_true", help="start from random weights, and not from the shipped ones")
    add("--ensembles", action="store_true", help="the second stage: the refiner alone, on the CPU")
    add("--rate", type=float, default=0.004, help="the highest learning rate")
    add("--seed", type=int, default=0)
    add("--sound-fonts", nargs="+", type=Path, default=SOUND_FONTS, metavar="FILE", help="General MIDI")
    add(
        "--work",
        type=Path,
        default=PROJECT / "target/training",
        help="for the checkpoint and the sampler's notes",
    )
    add(
        "--out",
        type=Path,
        default=PROJECT / "src/main/resources/undula/pipeline/network",
        help="for the ONNX files",
    )
    return parser.parse_args()


def captured(step: Callable[[], Batch]) -> Callable[[], Batch]:
    """The same step as one CUDA graph, which spares the time to launch each of its kernels."""
    side, graph = torch.cuda.Stream(), torch.cuda.CUDAGraph()  # type: ignore[no-untyped-call]
    side.wait_stream(torch.cuda.default_stream())
    with torch.cuda.stream(side):
        for _ in range(3):
            step()
    torch.cuda.synchronize()
    with torch.cuda.graph(graph):
        figures = step()

    def replayed() -> Batch:
        graph.replay()
        return figures

    return replayed


def train(networks: nn.ModuleDict, checkpoint: Path, options: argparse.Namespace) -> None:
    end = time.monotonic() + 60 * options.minutes
    material, held_out = corpus.load(options.folder, options.hold_out)
    bank = sampler.load_bank(options.sound_fonts, options.work / "bank")
    maker = SceneMaker(material, bank, note_bank.performers(material, bank))
    for seed in range(12):
        # Numba compiles before the fork, and so only once.
        labelled_scene(np.random.default_rng(seed), maker)
    if options.ensembles:
        ensemble_stage.train(networks, maker, checkpoint, end, options.rate)
        return
    cores = os.cpu_count() or 1
    workers = Workers(maker, max(1, cores - 2), options.seed)
    validators = Workers(
        SceneMaker(held_out, bank, note_bank.performers(held_out, bank)), 1 + cores // 8, VALIDATION_SEED
    )
    device = "cuda" if torch.cuda.is_available() else "cpu"
    batch, pool_scenes = (64, 60000) if device == "cuda" else (8, 6000)
    torch.set_num_threads(1 if device == "cuda" else cores)
    torch.set_default_device(device)
    torch.backends.cudnn.benchmark = True
    torch.backends.cudnn.allow_tf32 = False
    networks.to(device, memory_format=torch.channels_last)  # type: ignore[call-overload]
    lesson, optimiser = Lesson(networks, device), Optimiser(networks, options.rate)
    studio, pool = Studio(material, 25 * batch), Pool(pool_scenes)
    unseen, other_studio = Pool(VALIDATION_BATCHES * batch), Studio(held_out, 2 * batch)

    def step() -> Batch:
        scenes = pool.draw(batch)
        total, figures = lesson(scenes, studio.record(scenes))
        networks.zero_grad()
        torch.autograd.backward(total)
        optimiser.step()
        return figures

    @torch.no_grad()
    def validated() -> Batch:
        unseen.fill(validators, unseen.size)
        with torch.random.fork_rng():
            torch.manual_seed(VALIDATION_SEED)
            batches = [unseen.draw(batch) for _ in range(VALIDATION_BATCHES)]
            rows = [lesson(scenes, other_studio.record(scenes))[1] for scenes in batches]
        return {name: torch.stack([row[name] for row in rows]).mean() for name in rows[0]}

    pool.fill(workers, 8 * batch)
    stepped = captured(step) if device == "cuda" else step
    first = reported = time.monotonic()
    print(f"training on the {device} for {end - first:.0f} s", flush=True)
    steps, left, recent = 0, 1.0, {name: value.clone() for name, value in stepped().items()}
    while left > 0:
        if pool.made < (8 + steps / LEAST_USES) * batch:
            pool.take_from(workers)
        steps, left = steps + 1, (end - time.monotonic()) / max(1, end - first)
        optimiser.schedule(steps, left)
        for name, value in stepped().items():
            recent[name].lerp_(value, 0.01)
        if left <= 0 or time.monotonic() - reported > REPORT_S:
            torch.save(networks.state_dict(), checkpoint)
            print(
                f"{steps} steps, {pool.made} scenes\n  {text(recent)}\n  held out: {text(validated())}",
                flush=True,
            )
            reported = time.monotonic()
    torch.set_default_device("cpu")
    networks.cpu()


def main() -> None:
    options = parse()
    # Threads would not outlive the fork of the processes that make scenes.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    networks = nn.ModuleDict({"soloist": SoloistNetwork(), "refiner": RefinerNetwork()})
    checkpoint = options.work / "checkpoint.pt"
    if checkpoint.exists():
        networks.load_state_dict(torch.load(checkpoint, "cpu"))
    elif not options.anew:
        export.read(networks, options.out)
    if options.minutes > 0:
        train(networks, checkpoint, options)
    export.write(networks, options.out)


if __name__ == "__main__":
    main()
