"""Runs Undula on the mixes, and sets each case that it judged beside what the dry stems show."""

import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

import labels
from calibration_mixes import Mix, Player
from corpus import UNKNOWN, Floats

Job = tuple[str, ...]
# In the order of `Evidence.Source`, whose indicators are the first features.
SOURCES = ("GIVEN", "TRACED", "DRY_SOLO", "SOLOIST", "ANYONE")
ONE_LINE_SOURCES = ("GIVEN", "TRACED", "DRY_SOLO")
SAME_PITCH_CENTS = 100
# Of a case's frames.
LEAST_VIBRATO_SHARE = 0.3
# A verdict whose figures are further off counts as wrong.
GROSS_RATE_HZ = 1
GROSS_EXTENT_SHARE = 0.5
PROCESSES = 2


@dataclass(frozen=True)
class Case:
    """One line of `Calibration.java`'s log, and once it is labelled, how right it was."""

    model: str
    source: str
    part: int
    frames: slice
    cents: float
    rate_hz: float
    extent_cents: float
    features: Floats
    right: float = np.nan
    rate_error_hz: float = np.nan
    extent_error_share: float = np.nan

    def length(self) -> int:
        return int(self.frames.stop - self.frames.start)

    def is_within_limits(self) -> bool:
        """Swings outside Undula's default limits are logged too, and have no labels."""
        return self.model != "passage" or (2.9 < self.rate_hz < 11.3 and 2.9 < self.extent_cents < 206)

    def overlap(self, other: "Case") -> int:
        return int(
            max(0, min(self.frames.stop, other.frames.stop) - max(self.frames.start, other.frames.start))
        )


def parse(line: str) -> Case:
    model, source, part, start, stop, *numbers = line.split()
    cents, rate_hz, extent_cents, *features = map(float, numbers)
    frames = slice(max(0, int(start)), int(stop))
    return Case(
        model, source, int(part), frames, cents, rate_hz, extent_cents, np.array(features, np.float32)
    )


def java_command(trial: Path, class_path: str) -> list[str]:
    """The weights in the folder `trial` come first on the class path."""
    return ["java", "--add-modules=jdk.incubator.vector", "-cp", f"{trial}:{class_path}"]


def logged(java: list[str], jobs: list[Job], processes: int = PROCESSES) -> dict[Job, list[str]]:
    def some(part: list[Job]) -> dict[Job, list[str]]:
        text = "".join("\t".join(job) + "\n" for job in part)
        command = [*java, "undula.ensemble.TrainingCases"]
        lines = iter(subprocess.check_output(command, input=text, text=True).splitlines())
        return {job: [*dict.fromkeys(iter(lines.__next__, ""))] for job in part}

    with ThreadPoolExecutor(processes) as pool:
        parts = pool.map(some, [jobs[first::processes] for first in range(processes)])
    return {job: lines for part in parts for job, lines in part.items()}


def run(java: list[str], jobs: list[Job], processes: int = PROCESSES) -> dict[Job, list[Case]]:
    """The cases of vibrato."""

    def cases(lines: list[str]) -> list[Case]:
        parsed = (parse(line) for line in lines if not line.startswith("slide"))
        return [case for case in parsed if case.is_within_limits()]

    return {job: cases(lines) for job, lines in logged(java, jobs, processes).items()}


def reference_job(dry: Path) -> Job:
    return str(dry), "mode=solo"


def jobs_of(mix: Mix, number: int) -> Iterator[Job]:
    file = str(mix.file)
    yield (file,)
    if mix.kind == "concert":
        return
    if mix.kind in ("studio", "tone") or number % 3 == 0:
        yield file, "mode=solo"
    if mix.file.with_suffix(".csv").exists():
        yield file, f"pitch={mix.file.with_suffix('.csv')}"
    if mix.all_labelled and number % 4 == 1:
        yield file, "templates=" + ("driedger-285" if number % 12 == 1 else "driedger-30")


def plays(player: Player, case: Case) -> bool | None:
    """Whether the case lies on this player's pitch; None if the labels do not say."""
    midi = player.midi[case.frames]
    sounding = midi[midi > 0]
    if 2 * np.sum(midi == UNKNOWN) >= len(midi):
        return None
    if 2 * len(sounding) < np.sum(midi != UNKNOWN):
        return False
    apart_cents = abs(100 * (sounding.mean() - 69) - case.cents)
    if case.source in ONE_LINE_SOURCES:
        # Nobody else plays there, so an octave error gives the wrong name and the right verdict.
        apart_cents = min(apart_cents, abs(apart_cents - 1200))
    return not apart_cents > SAME_PITCH_CENTS


def measured(case: Case, dry: list[Case]) -> tuple[Case, bool]:
    """With its errors against the dry reading, and whether that finds vibrato there."""
    near = [
        other
        for other in dry
        if other.model == "passage" and not abs(other.cents - case.cents) > SAME_PITCH_CENTS
    ]
    frames = np.array([case.overlap(other) for other in near])
    if frames.sum() < LEAST_VIBRATO_SHARE * case.length():
        return case, False
    if case.model == "straight":
        return case, True
    rate_hz, extent_cents = np.average([(other.rate_hz, other.extent_cents) for other in near], 0, frames)
    return replace(
        case,
        rate_error_hz=case.rate_hz - rate_hz,
        extent_error_share=1 - extent_cents / case.extent_cents,
    ), True


def is_gross(case: Case) -> bool:
    off_share = abs(case.extent_error_share / (1 - case.extent_error_share))
    return bool(abs(case.rate_error_hz) > GROSS_RATE_HZ or off_share > GROSS_EXTENT_SHARE)


def against(case: Case, player: Player, dry: list[Case]) -> Case:
    """Two readings of the dry stem each have half a vote: the sliding fit's label, and Undula's own."""
    verdicts = player.vibrato[case.frames]
    clear = np.mean(verdicts == labels.YES) >= LEAST_VIBRATO_SHARE
    label = 1 if clear else 0 if np.mean(verdicts == labels.NO) >= 0.5 else 0.5
    case, found = measured(case, dry)
    vibrato = (label + found) / 2
    return replace(case, right=1 - vibrato if case.model == "straight" else 0 if is_gross(case) else vibrato)


def labelled(case: Case, mix: Mix, dry: dict[Job, list[Case]]) -> Case | None:
    if case.source in ONE_LINE_SOURCES and not mix.players[0].midi.any():
        # A lone drone is a straight note like any other.
        return None
    anyone = case.source == "ANYONE"
    return on_any(case, mix.players if anyone else mix.players[:1], dry, anyone and not mix.all_labelled)


def on_any(case: Case, players: list[Player], dry: dict[Job, list[Case]], or_backing: bool) -> Case | None:
    """Labelled by whichever of these players makes it most right."""
    playing = [plays(player, case) for player in players]
    matches = [
        against(case, player, dry[reference_job(player.dry)])
        for player, on_pitch in zip(players, playing, strict=True)
        if on_pitch
    ]
    if matches:
        return max(matches, key=lambda match: match.right)
    # A backing may have vibrato of its own there.
    return None if None in playing or or_backing else replace(case, right=0)


def as_anyones(case: Case) -> Case:
    """The same case as `--mode mix` would put it."""
    features = case.features.copy()
    features[[SOURCES.index("SOLOIST"), SOURCES.index("ANYONE")]] = 0, 1
    return replace(case, source="ANYONE", features=features)


def of_mixes(mixes: list[Mix], found: dict[Job, list[Case]], dry: dict[Job, list[Case]]) -> Iterator[Case]:
    for number, mix in enumerate(mixes):
        for job in jobs_of(mix, number):
            cases = found[job]
            cases = cases + [as_anyones(case) for case in cases if case.source == "SOLOIST"]
            for case in cases:
                result = labelled(case, mix, dry) if case.frames.start < len(mix.players[0].midi) else None
                if result:
                    yield result
