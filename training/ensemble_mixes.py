"""Writes ensembles to disk, each with the table that stands for its aligned score."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import calibration_cases
import ensembles
import labels
from calibration_cases import Case, Job
from calibration_mixes import Mix, Player, write_sound
from ensembles import PlayedNote
from note_bank import Performer
from scenes import SceneMaker

TUNING_ERROR_CENTS = 5


@dataclass(frozen=True)
class EnsembleMix:
    """`placed` has each note of the score under its part and the frame at which it is expected."""

    mix: Mix
    placed: dict[tuple[int, int], list[PlayedNote]]
    has_keyboard: bool

    def jobs(self, number: int) -> Iterator[Job]:
        file = self.mix.file
        scored = str(file), f"placed={file.with_suffix('.txt')}"
        voices = number % 3 == 0 and self.mix.all_labelled and not self.has_keyboard
        yield (str(file), f"voices={len(self.mix.players)}") if voices else scored
        if number % 8 == 1:
            yield *scored, "detector=" + ("autocorrelation", "fourier")[number // 8 % 2]

    def cases(self, job: Job, found: list[Case], dry: dict[Job, list[Case]]) -> Iterator[Case]:
        """A score's note must be its own part's. Voices may have given it to any."""
        for case in found:
            players = [self.mix.players[case.part]] if is_scored(job) else self.mix.players
            # A rate that the networks were not taught is judged with the calibration of a solo.
            usable = case.frames.start < ensembles.FRAMES and case.source.startswith("ENSEMBLE")
            labelled = calibration_cases.on_any(case, players, dry, or_backing=False) if usable else None
            if labelled:
                yield replace(labelled, source=case.source + ("" if is_scored(job) else " voices"))


def is_scored(job: Job) -> bool:
    return job[1].startswith("placed=")


def write_mixes(
    scenes: SceneMaker, performers: list[Performer], count: int, seed: int, folder: Path, stems: bool
) -> Iterator[EnsembleMix]:
    """The dry `stems` are only needed for calibration."""
    rng = np.random.default_rng(seed)
    folder.mkdir(parents=True, exist_ok=True)
    for index in range(count):
        made = ensembles.scene(rng, scenes, performers)
        file = folder / f"ensemble-{index}.wav"
        write_sound(file, made.samples)
        players = []
        for number, stem in enumerate(made.players):
            dry = folder / f"ensemble-{index}-dry-{number}.wav"
            if stems:
                write_sound(dry, stem.samples)
            players.append(Player(dry, stem.midi.astype(np.float32), labels.vibrato(stem).astype(np.float32)))
        placed: dict[tuple[int, int], list[PlayedNote]] = {}
        rows, tuning_cents = [], rng.normal(0, TUNING_ERROR_CENTS)
        for note, start, stop in ensembles.aligned(rng, made):
            placed.setdefault((note.part, start), []).append(note)
            cents = round(100 * (note.written_midi - 69) + tuning_cents)
            rows.append(f"{note.part} {start} {stop} {cents} {int(note.fixed_pitch)}\n")
        file.with_suffix(".txt").write_text("".join(rows))
        has_keyboard = any(note.fixed_pitch for note in made.notes)
        yield EnsembleMix(Mix(file, "ensemble", players, not made.has_backing), placed, has_keyboard)
