"""Fits the confidence of slides on new mixes, and writes its weights into the sources."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch

import calibration_cases
import calibration_fit
import material
import weights
from calibration_cases import Case, Job
from corpus import REST
from note_bank import filled_midi
from slide_mixes import SlideMix, write_mixes

RESOURCE = "undula/slides/slides.weights"
# The networks and the vibrato's calibration had lower seeds.
SEED = 2**34
# A hall delays a slide by up to so many frames.
SLACK_FRAMES = 4
# In the middle half of its interval, a glide of 60 ms spends this long.
LEAST_DWELL_FRAMES = 3
LEAST_DWELL_SHARE = 0.3
LEAST_COVERED_SHARE = 0.6
# Of the interval in 20 ms; a clean change and a drift beside it are no slide.
MOST_STEP_SHARE = 0.45


def glides(mix: SlideMix, start: float, end: float, from_cents: float, to_cents: float) -> bool | None:
    """Whether the played pitch passes through this interval at about this time; None if unknown."""
    inner = slice(max(0, round(start)), round(end) + 1)
    near = slice(max(0, inner.start - SLACK_FRAMES), inner.stop + SLACK_FRAMES)
    if (
        not mix.possible[inner].any()
        or np.mean(mix.midi[inner] == REST) > 0.4
        or not (mix.midi[near] > 0).any()
    ):
        return False if (mix.midi[inner] >= REST).any() else None
    along = (100 * (filled_midi(mix.midi[near]) - 69) - from_cents) / (to_cents - from_cents)
    covered = np.clip(along, 0, 1)
    half = len(along) // 2
    dwell = np.sum((along > 0.25) & (along < 0.75))
    if (
        covered[half:].max() - covered[:half].min() < LEAST_COVERED_SHARE
        or dwell < max(LEAST_DWELL_FRAMES, LEAST_DWELL_SHARE * (end - start))
        or np.max(covered[2:] - covered[:-2]) > MOST_STEP_SHARE
    ):
        return False
    return True if np.mean(mix.midi[inner] > 0) > 0.6 else None


def jobs_of(mix: SlideMix, number: int) -> Iterator[Job]:
    yield (str(mix.file),)
    if mix.setting in ("dry", "studio") or number % 5 == 0:
        yield str(mix.file), "mode=solo"
    if mix.file.with_suffix(".csv").exists():
        yield str(mix.file), f"pitch={mix.file.with_suffix('.csv')}"


def labelled(java: list[str], mixes: list[SlideMix]) -> Iterator[Case]:
    jobs = {job: mix for number, mix in enumerate(mixes) for job in jobs_of(mix, number)}
    for job, lines in calibration_cases.logged(java, [*jobs]).items():
        alone = jobs[job].setting in ("dry", "studio")
        source = job[1].split("=")[0] if len(job) > 1 else "auto, dry" if alone else "auto, in a room"
        for line in lines:
            if line.startswith("slide"):
                start, end, from_cents, to_cents, *features = map(float, line.split()[1:])
                right = glides(jobs[job], start, end, from_cents, to_cents)
                if right is not None:
                    frames = slice(round(start), round(end))
                    yield Case(
                        "slide", source, 0, frames, to_cents, 0, 0, np.array(features, np.float32), right
                    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="training/calibrate-slides", description=__doc__)
    material.add_options(parser)
    parser.add_argument("--mixes", type=int, default=4000, help="each is 0.3 MB on disk")
    parser.add_argument("--work", type=Path, default=material.SOURCES.parent / "target" / "slides")
    parser.add_argument("--class-path", required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    torch.manual_seed(0)
    scenes, held_out = material.scene_makers(options)
    weights.write(options.work / RESOURCE, calibration_fit.untrained({"slide": 1}))
    java = calibration_cases.java_command(options.work, options.class_path)
    training = list(write_mixes(scenes, options.mixes, SEED, options.work / "training"))
    validation = list(write_mixes(held_out, options.mixes // 4, SEED + 1, options.work / "validation"))
    tensors, _ = calibration_fit.fitted(
        {"slide": 1}, [*labelled(java, training)], [*labelled(java, validation)]
    )
    weights.write(options.out / "main/resources" / RESOURCE, tensors)


if __name__ == "__main__":
    main()
