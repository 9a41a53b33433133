"""Trains the soloist network and then the refiner, and writes their weights into the sources."""

import argparse
import itertools
from pathlib import Path

import numpy as np
import torch

import corpus
import fitting
import material
import refiner_task
import soloist_task
import weights
from refiner_network import RefinerNetwork
from scenes import SceneMaker
from soloist_network import SoloistNetwork

VALIDATION_SEED = 12345


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="training/train", description=__doc__)
    material.add_options(parser)
    parser.add_argument("--soloist-minutes", type=float, default=100)
    parser.add_argument("--refiner-minutes", type=float, default=30)
    parser.add_argument("--refiner-scenes", type=int, default=5000, help="each takes 0.3 MB of memory")
    parser.add_argument(
        "--checkpoints",
        type=Path,
        default=material.SOURCES.parent / "target" / "training",
        help="a run resumes from these",
    )
    return parser.parse_args()


def train_soloist(scenes: SceneMaker, held_out: SceneMaker, options: argparse.Namespace) -> SoloistNetwork:
    network = SoloistNetwork()
    validation = fitting.batches(soloist_task.SoloistTask(held_out).example, 3, VALIDATION_SEED, workers=0)
    fitting.fit(
        network,
        soloist_task.loss,
        lambda seed: fitting.batches(soloist_task.SoloistTask(scenes).example, 2, seed, workers=1),
        list(itertools.islice(validation, 30)),
        options.soloist_minutes,
        options.checkpoints / "soloist.pt",
    )
    return network


def train_refiner(
    scenes: SceneMaker, held_out: SceneMaker, soloist: SoloistNetwork, options: argparse.Namespace
) -> RefinerNetwork:
    def pool(maker: SceneMaker, count: int, seed: int) -> list[dict[str, corpus.Floats]]:
        task, rng = refiner_task.RefinerTask(maker, soloist), np.random.default_rng(seed)
        return [example for _ in range(count) for example in task.examples(rng)]

    network = RefinerNetwork()
    # Seeds from 0 up are the soloist network's, and it must not know these scenes.
    examples = pool(scenes, options.refiner_scenes, 2**32)
    validation = pool(held_out, max(10, options.refiner_scenes // 25), VALIDATION_SEED)
    fitting.fit(
        network,
        refiner_task.loss,
        lambda seed: refiner_task.shuffled(examples, 8, seed),
        list(itertools.islice(refiner_task.shuffled(validation, 8, 0), 40)),
        options.refiner_minutes,
        options.checkpoints / "refiner.pt",
    )
    return network


def main() -> None:
    options = parse()
    # One core trains while another mixes scenes.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    options.checkpoints.mkdir(parents=True, exist_ok=True)
    scenes, held_out = material.scene_makers(options)
    soloist = train_soloist(scenes, held_out, options)
    refiner = train_refiner(scenes, held_out, soloist, options)
    weights.write(options.out / "main/resources/undula/soloist/soloist.weights", soloist.state_dict())
    weights.write(options.out / "main/resources/undula/pitch/refiner.weights", refiner.state_dict())
    weights.write_case(options.out / "test/resources/pytorch-case.weights", soloist, refiner)


if __name__ == "__main__":
    main()
