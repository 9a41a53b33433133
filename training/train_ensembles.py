"""Trains the refiner further for ensembles, calibrates it, and writes both into the sources."""

import argparse
import itertools
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

import calibration_cases
import calibration_fit
import ensemble_task
import fitting
import harmonics
import material
import note_bank
import weights
from calibration_cases import Case, Job
from ensemble_mixes import EnsembleMix, is_scored, write_mixes
from ensemble_task import Example
from refiner_network import RefinerNetwork

REFINER = "undula/pitch/ensemble-refiner.weights"
CALIBRATION = "undula/vibrato/ensemble-calibration.weights"
MODELS = {"passage": 3, "straight": 1}
# Later passes read what earlier ones gave, so each round makes its inputs with the last one's weights.
# Each has these shares of the scenes and of the time.
ROUNDS = ((0.2, 0.05), (0.35, 0.3), (0.45, 0.65))
# Which notes are judged as straight depends on which passages the weights let through.
CALIBRATION_ROUNDS = 2
CALIBRATION_SEED = 2**33
VALIDATION_SEED = 12345


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="training/train-ensembles", description=__doc__)
    material.add_options(parser)
    parser.add_argument("--scenes", type=int, default=1200, help="each takes 3 MB of memory")
    parser.add_argument("--minutes", type=float, default=30, help="0 keeps the refiner, and only calibrates")
    parser.add_argument("--calibration-scenes", type=int, default=700, help="each takes 3 MB on disk")
    parser.add_argument("--work", type=Path, default=material.SOURCES.parent / "target" / "ensembles")
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def pool(java: list[str], mixes: list[EnsembleMix]) -> list[Example]:
    rng = np.random.default_rng(0)
    jobs = [next(made.jobs(number)) for number, made in enumerate(mixes)]
    files = [made.mix.file.with_suffix(".inputs") for made in mixes]
    calibration_cases.run(java, [(*job, f"inputs={file}") for job, file in zip(jobs, files, strict=True)])
    examples: list[Example] = []
    for made, job, file in zip(mixes, jobs, files, strict=True):
        examples += ensemble_task.examples(rng, file, made, is_scored(job))
        file.unlink()
    return examples


def train(
    network: RefinerNetwork,
    examples: list[Example],
    held_out: list[Example],
    minutes: float,
    checkpoint: Path,
) -> None:
    fitting.fit(
        network,
        ensemble_task.loss,
        lambda seed: ensemble_task.shuffled(examples, seed),
        list(itertools.islice(ensemble_task.shuffled(held_out, 0), 30)),
        minutes,
        checkpoint,
    )


def references(java: list[str], mixes: list[EnsembleMix]) -> dict[Job, list[Case]]:
    stems = [player.dry for made in mixes for player in made.mix.players]
    return calibration_cases.run(java, [calibration_cases.reference_job(stem) for stem in stems])


def labelled(java: list[str], mixes: list[EnsembleMix], dry: dict[Job, list[Case]]) -> list[Case]:
    jobs = [(made, job) for number, made in enumerate(mixes) for job in made.jobs(number)]
    found = calibration_cases.run(java, [job for _, job in jobs])
    return [case for made, job in jobs for case in made.cases(job, found[job], dry)]


@torch.no_grad()
def refiner_case(network: RefinerNetwork) -> dict[str, Tensor]:
    """For the test that holds Java to PyTorch: three harmonics, for 64 frames."""
    features = torch.randn(1, ensemble_task.CHANNELS, 3, 64) / 2
    features[:, harmonics.VALID] = 1
    correction, logits = network(features)
    return {
        "refiner.features": features[0],
        "refiner.correction_cents": correction[0],
        "refiner.logits": logits[0, :2],
    }


def main() -> None:
    options = parse()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    java = calibration_cases.java_command(options.work, options.class_path)
    makers = [
        (maker, note_bank.performers(maker.corpus, maker.bank)) for maker in material.scene_makers(options)
    ]

    def mixes(held_out: bool, count: float, seed: int, stems: bool = False) -> list[EnsembleMix]:
        folder = options.work / str(seed)
        return list(write_mixes(*makers[held_out], max(3, round(count)), seed, folder, stems))

    start = "undula/pitch/refiner.weights" if options.minutes else REFINER
    network = ensemble_task.widened(weights.read(options.out / "main/resources" / start))
    weights.write(options.work / REFINER, network.state_dict())
    weights.write(options.work / CALIBRATION, calibration_fit.untrained(MODELS))
    examples: list[Example] = []
    for number, (scenes, minutes) in enumerate(ROUNDS if options.minutes else ()):
        examples += pool(java, mixes(False, scenes * options.scenes, number))
        held_out = pool(java, mixes(True, options.scenes / 30, VALIDATION_SEED))
        train(network, examples, held_out, minutes * options.minutes, options.work / f"refiner-{number}.pt")
        weights.write(options.work / REFINER, network.state_dict())
    training = mixes(False, options.calibration_scenes, CALIBRATION_SEED, stems=True)
    validation = mixes(True, options.calibration_scenes / 7, CALIBRATION_SEED + 1, stems=True)
    dry = references(java, training + validation)
    for _ in range(CALIBRATION_ROUNDS):
        tensors, test = calibration_fit.fitted(
            MODELS, labelled(java, training, dry), labelled(java, validation, dry)
        )
        weights.write(options.work / CALIBRATION, tensors)
    weights.write(options.out / "main/resources" / REFINER, network.state_dict())
    weights.write(options.out / "main/resources" / CALIBRATION, tensors)
    weights.write(options.out / "test/resources/ensemble-case.weights", test | refiner_case(network))


if __name__ == "__main__":
    main()
