"""Fits the confidence and the margins on new mixes, and writes their weights into the sources."""

import argparse
from pathlib import Path

import torch
from torch import Tensor

import calibration_cases
import calibration_fit
import material
import perceptron
import weights
from calibration_cases import Case, Job
from calibration_mixes import Mix, write_mixes

RESOURCE = "undula/vibrato/calibration.weights"
# The networks were trained on lower seeds, and must not know these scenes.
SEED = 2**33
# Which notes are judged as straight depends on which passages the weights let through.
ROUNDS = 2
TEST_CASES = 8


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="training/calibrate", description=__doc__)
    material.add_options(parser)
    parser.add_argument("--shares", type=int, default=100, help="each is 46 mixes, and 50 MB on disk")
    parser.add_argument("--work", type=Path, default=material.SOURCES.parent / "target" / "calibration")
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    return parser.parse_args()


def jobs(mixes: list[Mix]) -> list[Job]:
    return [job for number, mix in enumerate(mixes) for job in calibration_cases.jobs_of(mix, number)]


def fitted(training: list[Case], validation: list[Case]) -> tuple[dict[str, Tensor], dict[str, Tensor]]:
    """The weights, and some cases for the test that holds Java to PyTorch."""
    tensors: dict[str, Tensor] = {}
    test: dict[str, Tensor] = {}
    for name, outputs in calibration_fit.OUTPUTS.items():
        own, held_out = ([case for case in cases if case.model == name] for cases in (training, validation))
        model = calibration_fit.fit(own, outputs)
        for title, cases in (("Training", own), ("Held out", held_out)):
            print(title, *calibration_fit.report(name, model, cases), sep="\n", flush=True)
        tensors |= {f"{name}.{key}": value for key, value in model.state_dict().items()}
        inputs = calibration_fit.inputs_of(own[:: len(own) // TEST_CASES][:TEST_CASES])
        test |= {f"{name}.inputs": inputs, f"{name}.outputs": model(inputs)}
    return tensors, test


def main() -> None:
    options = parse()
    torch.manual_seed(0)
    scenes, held_out = material.scene_makers(options)
    training = list(write_mixes(scenes, options.shares, SEED, options.work / "training"))
    validation = list(
        write_mixes(held_out, max(1, options.shares // 4), SEED + 1, options.work / "validation")
    )
    # The weights under trial come first on the class path.
    java = ["java", "--add-modules=jdk.incubator.vector", "-cp", f"{options.work}:{options.class_path}"]
    tensors = {
        f"{name}.{key}": value
        for name, outputs in calibration_fit.OUTPUTS.items()
        for key, value in perceptron.untrained(outputs).items()
    }
    weights.write(options.work / RESOURCE, tensors)
    stems = [player.dry for mix in training + validation for player in mix.players]
    dry = calibration_cases.run(java, [calibration_cases.reference_job(stem) for stem in stems])
    for _ in range(ROUNDS):
        found = calibration_cases.run(java, jobs(training) + jobs(validation))
        tensors, test = fitted(
            *(list(calibration_cases.of_mixes(mixes, found, dry)) for mixes in (training, validation))
        )
        weights.write(options.work / RESOURCE, tensors)
    weights.write(options.out / "main/resources" / RESOURCE, tensors)
    weights.write(options.out / "test/resources/calibration-case.weights", test)


if __name__ == "__main__":
    main()
