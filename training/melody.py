"""Random melodies with vibrato and its look-alikes, as pitch and gain curves."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

from corpus import FRAME_RATE_HZ, RATE_HZ, Floats

SCENE_FRAMES = 640
SCENE_SAMPLES = SCENE_FRAMES * RATE_HZ // FRAME_RATE_HZ
CONTROL_RATE_HZ = 400
CONTROL_STEP_SAMPLES = RATE_HZ // CONTROL_RATE_HZ
CONTROL_STEPS = SCENE_SAMPLES // CONTROL_STEP_SAMPLES + 1
STEPS_PER_FRAME = CONTROL_RATE_HZ // FRAME_RATE_HZ


@dataclass(frozen=True)
class Melody:
    """Curves at the control rate. `swing` is the vibrato in `midi`, and an ornament has none."""

    midi: Floats
    swing: Floats
    gain: Floats
    sounding: NDArray[np.bool_]
    ornament: NDArray[np.bool_]
    notes: list[slice]


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def wander(rng: Generator, steps: int, period_steps: float) -> Floats:
    """Smooth noise with a standard deviation of about 1."""
    knots = rng.standard_normal(int(steps / period_steps) + 4)
    curve = np.interp(np.arange(steps) / period_steps, np.arange(len(knots)), knots)
    return np.asarray(1.3 * gaussian_filter1d(curve, min(period_steps / 3, 12)))


def vibrato_semitones(rng: Generator, steps: int, extent_cents: float) -> Floats:
    rate_hz = np.clip(rng.normal(5.8, 0.9), 3.5, 9) if rng.random() < 0.75 else log_uniform(rng, 3, 11)
    rates_hz = rate_hz * (1 + rng.uniform(0, 0.07) * wander(rng, steps, 120))
    phase = rng.uniform(0, 2 * np.pi) + 2 * np.pi * np.cumsum(rates_hz) / CONTROL_RATE_HZ
    delay_s = rng.uniform(0, 0.5) * steps / CONTROL_RATE_HZ if rng.random() < 0.4 else -1
    onset = np.clip((np.arange(steps) / CONTROL_RATE_HZ - delay_s) / rng.uniform(0.03, 0.4), 0, 1)
    envelope = onset * np.exp(rng.uniform(0, 0.22) * wander(rng, steps, 150))
    wave = np.sin(phase) + rng.uniform(0, 0.12) * np.sin(2 * phase + rng.uniform(0, 2 * np.pi))
    return np.asarray(extent_cents / 100 * envelope * wave)


def tremolo_gain(rng: Generator, steps: int) -> Floats:
    rates_hz = rng.uniform(4, 14) * (1 + 0.06 * wander(rng, steps, 80))
    strokes = np.abs(np.sin(np.pi * np.cumsum(rates_hz) / CONTROL_RATE_HZ))
    return np.asarray(1 - rng.uniform(0.4, 1) * (1 - strokes ** rng.uniform(0.5, 2)))


def slide(rng: Generator, steps: int) -> Floats:
    """From 0 to 1, at an even speed, or faster at one end or in the middle."""
    along = np.linspace(0, 1, steps) ** log_uniform(rng, 0.6, 1.7)
    return np.asarray(along + rng.random() * ((1 - np.cos(np.pi * along)) / 2 - along))


def add_portamenti(rng: Generator, midi: Floats, gain: Floats, notes: list[slice]) -> None:
    for before, after in pairwise(notes):
        room = min(before.stop - before.start, after.stop - after.start) * 2 // 5
        reach = min(room, int(log_uniform(rng, 0.03, 0.3 if rng.random() < 0.7 else 1.5) * CONTROL_RATE_HZ))
        if before.stop == after.start and reach > 8 and rng.random() < 0.6:
            moving = slice(after.start - reach, after.start + reach)
            left, reached = midi[moving.start], midi[moving.stop]
            midi[moving] = left + (reached - left) * slide(rng, 2 * reach)
            gain[moving] *= 1 - rng.choice([0, rng.uniform(0, 0.85)]) * np.hanning(2 * reach)


def add_repetitions(rng: Generator, gain: Floats, notes: list[slice]) -> None:
    """Tongues or bows each note again, at a steady beat."""
    beat, depth = int(log_uniform(rng, 0.2, 1) * CONTROL_RATE_HZ), log_uniform(rng, 12, 35)
    dip = 10 ** (-depth / 20 * np.hanning(int(rng.uniform(0.06, 0.18) * CONTROL_RATE_HZ)))
    for note in notes:
        for start in range(note.start + beat, note.stop - beat, beat):
            gain[start : start + len(dip)] *= dip


def compose(rng: Generator, centre_midi: float, decays: bool) -> Melody:
    midi = np.full(CONTROL_STEPS, centre_midi)
    swing = np.zeros(CONTROL_STEPS)
    gain = np.zeros(CONTROL_STEPS)
    sounding = np.zeros(CONTROL_STEPS, bool)
    ornament = np.zeros(CONTROL_STEPS, bool)
    notes = []
    typical_s = log_uniform(rng, 0.25, 3)
    extent_cents = log_uniform(rng, 4, 220)
    vibrato_share = rng.choice([0, 0.6, 0.9, 1])
    tremolo_share = rng.choice([0, 0.03, 1], p=[0.5, 0.38, 0.12])
    start = int(rng.uniform(0, 1.5) * CONTROL_RATE_HZ)
    pitch = centre_midi
    while start < CONTROL_STEPS - 20:
        steps = min(CONTROL_STEPS - start, int(typical_s * rng.lognormal(0, 0.6) * CONTROL_RATE_HZ) + 30)
        note = slice(start, start + steps)
        notes.append(note)
        pitch += round(rng.normal(0.3 * (centre_midi - pitch), rng.choice([2, 2, 2, 5, 9])))
        pitch = float(np.clip(pitch, 28, 105))
        midi[start:] = pitch + rng.normal(0, 0.08)
        sounding[note] = True
        gain[note] = np.exp(rng.normal(0, 0.3) + rng.uniform(0, 0.3) * wander(rng, steps, 200))
        seconds = np.arange(steps) / CONTROL_RATE_HZ
        if decays:
            gain[note] *= np.exp(-3 * seconds / max(seconds[-1], rng.uniform(1, 3)))
        if rng.random() < tremolo_share:
            strokes = tremolo_gain(rng, steps)
            gain[note] *= strokes
            # Each bow stroke bends the pitch a little.
            swing[note] = (1 - strokes) * (rng.normal(0, 0.1) + 0.12 * wander(rng, steps, 8))
            ornament[note] = True
        elif rng.random() < 0.04:
            midi[note] += rng.integers(1, 4) * (seconds * rng.uniform(4, 8) % 1 > 0.5)
            ornament[note] = True
        elif rng.random() < vibrato_share:
            swing[note] = vibrato_semitones(rng, steps, min(220, extent_cents * rng.lognormal(0, 0.25)))
        start += steps + (int(log_uniform(rng, 0.03, 1.5) * CONTROL_RATE_HZ) if rng.random() < 0.35 else 0)
    if rng.random() < 0.35:
        add_portamenti(rng, midi, gain, notes)
    if not swing.any() and rng.random() < 0.3:
        add_repetitions(rng, gain, notes)
    glide_steps = log_uniform(rng, 0.5, 4 if ornament.any() else 16)
    drift = rng.choice([0, 0.03, 0.08]) * wander(rng, CONTROL_STEPS, 120)
    jitter = rng.choice([0, 0.01, 0.03]) * wander(rng, CONTROL_STEPS, 8)
    midi = gaussian_filter1d(midi, glide_steps) + swing + drift + jitter
    return Melody(midi, swing, gaussian_filter1d(gain, log_uniform(rng, 1, 6)), sounding, ornament, notes)


def compose_regular(rng: Generator, centre_midi: float, decays: bool) -> Melody:
    """As a synthesiser or a test signal plays: each note is quite straight, or has an even vibrato."""
    midi = np.full(CONTROL_STEPS, centre_midi)
    sounding = np.zeros(CONTROL_STEPS, bool)
    gain, swing = np.zeros((2, CONTROL_STEPS))
    notes = []
    start = int(rng.uniform(0, 1.5) * CONTROL_RATE_HZ)
    while start < CONTROL_STEPS - 150:
        note = slice(start, min(CONTROL_STEPS, start + int(log_uniform(rng, 0.4, 4) * CONTROL_RATE_HZ)))
        notes.append(note)
        seconds = np.arange(note.stop - start) / CONTROL_RATE_HZ
        midi[start:] = np.clip(centre_midi + rng.choice([rng.integers(-2, 3), rng.integers(-7, 8)]), 28, 105)
        if rng.random() < 0.6:
            phase = 2 * np.pi * rng.uniform(2.9, 11.5) * seconds
            swing[note] = log_uniform(rng, 0.025, 2.2) * np.sin(phase)
        sounding[note] = True
        gain[note] = np.exp(-seconds * decays)
        start = note.stop + int(rng.choice([0, 0, 0.1, 0.4]) * CONTROL_RATE_HZ)
    if rng.random() < 0.4:
        add_portamenti(rng, midi, gain, notes)
    elif rng.random() < 0.3:
        add_repetitions(rng, gain, [note for note in notes if not swing[note].any()])
    ornament = np.zeros(CONTROL_STEPS, bool)
    return Melody(midi + swing, swing, gaussian_filter1d(gain, 2), sounding, ornament, notes)
