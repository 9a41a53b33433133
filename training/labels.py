"""A player's vibrato, notes and slides, model-labelled from the dry stem's pitch track and level."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import signal
from scipy.ndimage import gaussian_filter1d, grey_closing, maximum_filter1d, uniform_filter1d
from scipy.special import expit

from corpus import HOP_SAMPLES, REST, UNKNOWN, Floats, filled, runs
from dry_pitch import exact_midi
from kernels import sliding_sinusoid_fit, staircase
from stems import Stem

RATES_HZ = np.geomspace(2.9, 12, 19)
YES = 1.0
NO = 0.0
UNSURE = -1.0
# Tonguing or a change of bow on one pitch.
DIP_DB = 8
# A slower glide is a note of its own.
SLOW_FRAMES = 70


class Label(IntEnum):
    """The rows of a player's labels, which have a column for every 10 ms."""

    MIDI = 0
    FILLED_MIDI = 1
    EXACT_MIDI = 2
    NOTE_MIDI = 3
    VIBRATO = 4
    NOTE_VIBRATO = 5
    START = 6
    SLIDE = 7
    AUDIBLE = 8


@dataclass(frozen=True)
class Notes:
    """For each frame: its note's pitch or REST, whether a note starts, and the pitch without vibrato."""

    midi: Floats
    starts: NDArray[np.bool_]
    centre_midi: Floats
    vibrato: Floats


def frame_power(samples: Floats, frames: int = 15) -> Floats:
    powers = np.square(samples).reshape(-1, HOP_SAMPLES).mean(axis=1)
    return np.asarray(np.maximum(uniform_filter1d(powers, frames), 1e-10))


def vibrato(stem: Stem) -> Floats:
    """YES, NO or UNSURE for each frame. A borderline swing lies between NO and YES."""
    shares, extents_cents = sliding_sinusoid_fit(stem.midi, RATES_HZ, 2.4)
    # A narrow swing must be the more regular.
    clear = ((shares > 0.78) & (extents_cents > 4.5)) | ((shares > 0.9) & (extents_cents > 2.7))
    unsure = maximum_filter1d(clear, 7) | maximum_filter1d(stem.midi == UNKNOWN, 15)
    borderline = 0.9 * expit((shares - 0.75) / 0.03) * expit((extents_cents - 3.7) / 0.5)
    doubtful = np.where(unsure, UNSURE, borderline * (borderline > 0.02))
    return np.where(stem.ornament, NO, np.where(clear, YES, doubtful))


def passes_through(midi: Floats) -> bool:
    """Whether a step of the staircase is only a piece of a slide."""
    steps = np.abs(np.diff(midi))
    return len(midi) > 2 and steps.sum() > 0.6 and abs(np.corrcoef(midi, np.arange(len(midi)))[0, 1]) > 0.965


def notes(stem: Stem) -> Notes:
    swinging = vibrato(stem)
    pitch = filled(np.where(stem.midi > 0, stem.midi - stem.swing, stem.midi))
    centre, midi, starts = pitch.copy(), np.full(len(pitch), REST), np.zeros(len(pitch), bool)
    for start, stop in runs(swinging == YES):
        around = slice(max(0, start - 3), stop + 3)
        smooth = gaussian_filter1d(pitch[around], 9, mode="reflect")
        near = np.abs(pitch[around] - smooth) < 0.2 + 1.8 * (pitch[around] - smooth).std()
        centre[around] = np.where(near | (swinging[around] == YES), smooth, pitch[around])
    for start, stop in runs(stem.midi != REST):
        steps = staircase(centre[start:stop])
        edges: list[int] = (start + np.flatnonzero(np.diff(steps, prepend=-1, append=-1))).tolist()
        held = [(a, b) for a, b in pairwise(edges) if b - a > 3 and not passes_through(centre[a:b])]
        slow = [
            (left[1], reached[0]) for left, reached in pairwise(held) if reached[0] - left[1] > SLOW_FRAMES
        ]
        held = sorted(held + slow) or [(start, stop)]
        # The frames between two held pitches go to the nearer one.
        cuts = [start, *((left[1] + reached[0]) // 2 for left, reached in pairwise(held)), stop]
        for (a, b), (first, end) in zip(held, pairwise(cuts), strict=True):
            midi[first:end] = np.median(centre[a:b])
            starts[first] = first == start or abs(midi[first] - midi[first - 1]) > 0.55
    if not stem.beating:
        level_db = 10 * np.log10(frame_power(stem.samples, 3))
        depth_db = grey_closing(level_db, 11) - level_db
        for dip in signal.find_peaks(depth_db, DIP_DB)[0]:
            near_start = starts[max(0, dip - 10) : dip + 11].any()
            starts[dip] |= midi[dip] > 0 and swinging[dip] != YES and not near_start
    return Notes(midi, starts, centre, swinging)


def note_vibrato(stem: Stem, found: Notes) -> Floats:
    """For each frame, whether its note has vibrato anywhere."""
    verdicts = np.full(len(found.midi), UNSURE)
    for start, stop in pairwise([*np.flatnonzero(found.starts), len(verdicts)]):
        frames = start + np.flatnonzero(found.midi[start:stop] > 0)
        clear = np.sum(found.vibrato[frames] == YES)
        if clear >= 25:
            verdicts[frames] = YES
        elif clear < 8 and np.mean(stem.midi[frames] == UNKNOWN) < 0.3:
            verdicts[frames] = np.maximum(0, found.vibrato[frames]).mean()
    return verdicts


def slides(stem: Stem, centre_midi: Floats) -> Floats:
    """YES where the pitch, without its vibrato, passes through an interval and does not leap it."""
    verdicts = np.where(maximum_filter1d(stem.midi == UNKNOWN, 3), UNSURE, NO)
    steps = np.diff(centre_midi, prepend=centre_midi[0])
    for direction in (1, -1):
        for start, stop in runs((direction * gaussian_filter1d(steps, 0.7) > 0.01) & (stem.midi != REST)):
            way = direction * np.cumsum(steps[start:stop])
            between = np.sum((way > 0.1 * way[-1]) & (way < 0.9 * way[-1]))
            leaps = np.abs(steps[start:stop]).max() > 0.45 * way[-1]
            if way[-1] > 0.5 and between >= 3 and not leaps:
                verdicts[start:stop] = YES if way[-1] > 0.7 and between >= 4 else UNSURE
    return verdicts


def of_player(stem: Stem, audible_power: Floats) -> Floats:
    """[label, frame]"""
    rows = np.zeros((len(Label), len(stem.midi)), np.float32)
    rows[Label.MIDI] = stem.midi
    if (stem.midi > 0).any():
        found, pitch = notes(stem), filled(stem.midi)
        rows[Label.FILLED_MIDI] = pitch
        rows[Label.EXACT_MIDI] = pitch if stem.synthetic else exact_midi(stem.samples, pitch)
        rows[Label.NOTE_MIDI] = found.midi
        rows[Label.VIBRATO] = found.vibrato
        rows[Label.NOTE_VIBRATO] = note_vibrato(stem, found)
        unknown = uniform_filter1d(1.0 * (stem.midi == UNKNOWN), 21) > 0.7
        within_ornament = stem.ornament & np.roll(stem.ornament, 3)
        rows[Label.START] = np.where(unknown | within_ornament, UNSURE, found.starts)
        rows[Label.SLIDE] = slides(stem, found.centre_midi)
        rows[Label.AUDIBLE] = frame_power(stem.samples) > audible_power
    return rows
