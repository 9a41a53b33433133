"""Random mixes of real and synthetic sounds, in which every vibrato is known."""
import csv
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter
from scipy.signal import resample

import sounds
from sounds import FRAMES_PER_S, HOP, RATE_HZ, Line, between, rms

FRAMES = 400
ROOT = Path(__file__).resolve().parent.parent
FILMS = ["bass-a", "bass-articulation", "bass-bow-colours", "cello-a", "viola-a", "violin-a", "violin-b", "violin-passages"]


class Source(NamedTuple):
    line: Line
    straight_notes: list
    weight: float


def table(path, **dialect):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, **dialect))


def decode(path):
    command = ["ffmpeg", "-v", "error", "-nostdin", "-i", path, "-ac", "1", "-ar", str(RATE_HZ), "-f", "f32le", "-"]
    return np.frombuffer(subprocess.run(command, capture_output=True, check=True).stdout, "f4")


def frames_of(row):
    return round(float(row["start_s"]) * FRAMES_PER_S), round(float(row["end_s"]) * FRAMES_PER_S)


def marked(path, frames):
    marks = np.zeros(frames)
    for start, end in map(frames_of, table(path)):
        marks[start:end] = 1
    return marks


def solo(path, results, people):
    """A solo, labelled by Undula's own analysis of it, and by people's marks where there are any."""
    hz = np.array([float(row["f0_hz"] or 0) for row in table(results / f"{path.stem}.curves.csv")])
    marks = marked(results / f"{path.stem}.regions.csv", len(hz))
    if people.exists():
        marks = 0.3 * marks + 0.7 * marked(people, len(hz))
    notes = map(frames_of, table(results / f"{path.stem}.notes.csv"))
    straight = [(start, end) for start, end in notes if end - start > 35 and not marks[start:end].any()]
    weight = np.sqrt(len(hz)) * (3 if people.exists() else 1)
    return Source(Line(decode(path), hz, marks), straight, weight)


def sources(corpus):
    """The solos, and the sounds without vibrato. The mix suite's solos and its band are left out, to test with."""
    cases = table(corpus / "cases.tsv", delimiter="\t")
    tested = {case["file"].split("-at")[0] + ".flac" for case in cases if case["suite"] == "mix"}
    paths = [corpus / "media" / case["file"] for case in cases
             if case["file"] not in tested and (case["suite"] == "solo" or case["group"] in ("vibrato", "straight"))]
    paths += [corpus / "extra" / "vocadito_1.wav", corpus / "extra" / "john-garner_bwv1002_mov6.mp3"]
    with tempfile.TemporaryDirectory() as folder:
        for film in FILMS:
            paths.append(Path(folder) / f"{film}.wav")
            subprocess.run(["ffmpeg", "-v", "error", "-nostdin", "-i", corpus / "extra" / "films" / f"{film}.mp4", paths[-1]], check=True)
        subprocess.run([ROOT / "undula", "analyse", *paths, "--mode", "solo", "--out", folder, "--write", "csv"], check=True, capture_output=True)
        solos = [solo(path, Path(folder), corpus / "truth" / f"{path.stem}.spans.csv") for path in paths]
    others = [corpus / "media" / case["file"] for case in cases if case["group"] == "lookalike" and not case["file"].startswith("accompaniment")]
    backings = []
    for path in others + [corpus / "accompaniment" / name for name in ("piano.flac", "guitar.flac")]:
        samples = decode(path)
        silence = np.zeros(len(samples) // HOP)
        backings.append(Source(Line(samples, silence, silence), [], 1 if path in others else 12))
    return solos, backings


def choose(rng, among):
    weights = np.array([source.weight for source in among])
    return among[rng.choice(len(among), p=weights / weights.sum())]


def excerpt(rng, source, semitones):
    """A stretch of a source, played faster or slower, perhaps with vibrato put on its straight notes."""
    taken = 4 * round(FRAMES / 4 * 2 ** (rng.uniform(-semitones, semitones) / 12))
    spare = len(source.line.hz) - taken
    first = rng.integers(min(0, spare) - 30, max(0, spare) + 30)

    def cut(values, step):
        indices = np.arange(first * step, (first + taken) * step)
        return np.where((indices >= 0) & (indices < len(values)), values.take(indices, mode="clip"), 0)

    speed, marks, cents = taken / FRAMES, cut(source.line.vibrato, 1), np.zeros(taken)
    for start, end in source.straight_notes:
        start, end = max(0, start - first), min(taken, end - first)
        if end - start > 30 and rng.random() < 0.4:
            cents[start:end], marks[start:end] = sounds.swing(rng, end - start, rng.normal(5.8, 0.9) / speed, between(rng, 6, 130))
    # Fourfold oversampling keeps linear interpolation clean.
    fine = resample(cut(source.line.samples, HOP), 4 * FRAMES * HOP)
    frames = (np.arange(FRAMES) * speed).astype(int)
    samples = np.interp(4 * np.cumsum(sounds.per_sample(2 ** (cents[frames] / 1200))), np.arange(len(fine)), fine)
    return Line(samples.astype("f4"), speed * cut(source.line.hz, 1)[frames], marks[frames])


def clip(rng, solos, backings):
    """The samples, and the centre pitch and marks of up to two players."""
    parts, labels = [], np.zeros((2, 2, FRAMES), "f4")
    for index in range(rng.choice([0, 1, 2], p=[0.06, 0.78, 0.16])):
        if rng.random() < 0.5:
            line, wet = excerpt(rng, choose(rng, solos), 4), rng.random() < 0.25
        else:
            line, wet = sounds.player(rng, FRAMES), rng.random() < 0.75
        samples = sounds.in_room(rng, line.samples) if wet else line.samples
        parts.append(sounds.coloured(rng, samples))
        parts[-1] *= between(rng, 0.5, 1) / rms(parts[-1])
        labels[index] = median_filter(line.hz, 17), line.vibrato
    backing = np.zeros(FRAMES * HOP, "f4")
    for _ in range(rng.choice([1, 2], p=[0.7, 0.3])):
        if rng.random() < 0.55:
            samples = sounds.coloured(rng, excerpt(rng, choose(rng, backings), 7).samples)
        else:
            samples = sounds.in_room(rng, sounds.chords(rng, FRAMES) if rng.random() < 0.8 else sounds.drums(rng, FRAMES))
        backing += samples / rms(samples) * between(rng, 0.3, 1)
    above_db = rng.uniform(-4, 13) if rng.random() < 0.8 else rng.uniform(-60, -4)
    mix = sum(parts) + backing / rms(backing) * 10 ** (above_db / 20)
    mix = mix / rms(mix) + between(rng, 1e-4, 1e-2) * rng.standard_normal(len(mix))
    return (0.1 * mix).astype("<f4"), labels


def pictures(clips):
    """What the network sees of clips of one length, as bytes: clip, time, channel, pitch."""
    frames = len(clips[0]) // HOP
    command = ["java", "-XX:+UseSerialGC", "-cp", ROOT / "target" / "undula.jar", ROOT / "training" / "Pictures.java", str(frames)]
    drawn = subprocess.run(command, input=b"".join(samples.tobytes() for samples in clips), stdout=subprocess.PIPE, check=True).stdout
    return np.frombuffer(drawn, "i1").reshape(len(clips), frames // 2, -1, 256)
