"""Fits the confidence and the margins on new mixes, and writes their weights into the sources."""

import argparse
from pathlib import Path

import torch

import calibration_cases
import calibration_fit
import material
import weights
from calibration_cases import Job
from calibration_mixes import Mix, write_mixes

RESOURCE = "undula/vibrato/calibration.weights"
# The networks were trained on lower seeds, and must not know these scenes.
SEED = 2**33
# Which notes are judged as straight depends on which passages the weights let through.
ROUNDS = 2


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="training/calibrate", description=__doc__)
    material.add_options(parser)
    parser.add_argument("--shares", type=int, default=100, help="each is 42 mixes, and 45 MB on disk")
    parser.add_argument("--work", type=Path, default=material.SOURCES.parent / "target" / "calibration")
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def jobs(mixes: list[Mix]) -> list[Job]:
    return [job for number, mix in enumerate(mixes) for job in calibration_cases.jobs_of(mix, number)]


def main() -> None:
    options = parse()
    torch.manual_seed(0)
    scenes, held_out = material.scene_makers(options)
    training = list(write_mixes(scenes, options.shares, SEED, options.work / "training"))
    validation = list(
        write_mixes(held_out, max(1, options.shares // 4), SEED + 1, options.work / "validation")
    )
    java = calibration_cases.java_command(options.work, options.class_path)
    tensors = calibration_fit.untrained(calibration_fit.OUTPUTS)
    weights.write(options.work / RESOURCE, tensors)
    stems = [player.dry for mix in training + validation for player in mix.players]
    dry = calibration_cases.run(java, [calibration_cases.reference_job(stem) for stem in stems])
    for _ in range(ROUNDS):
        found = calibration_cases.run(java, jobs(training) + jobs(validation))
        tensors, test = calibration_fit.fitted(
            calibration_fit.OUTPUTS,
            *(list(calibration_cases.of_mixes(mixes, found, dry)) for mixes in (training, validation)),
        )
        weights.write(options.work / RESOURCE, tensors)
    weights.write(options.out / "main/resources" / RESOURCE, tensors)
    weights.write(options.out / "test/resources/calibration-case.weights", test)


if __name__ == "__main__":
    main()
