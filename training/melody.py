"""Random melodies with vibrato and its look-alikes, as pitch and gain curves."""

from dataclasses import dataclass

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
    """Curves at the control rate. Where a note has an ornament, it has no vibrato."""

    midi: Floats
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
    rate_hz = np.clip(rng.normal(5.8, 0.9), 3.5, 9) if rng.random() < 0.8 else rng.uniform(3, 11)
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


def compose(rng: Generator, centre_midi: float, decays: bool) -> Melody:
    midi = np.full(CONTROL_STEPS, centre_midi)
    swing = np.zeros(CONTROL_STEPS)
    gain = np.zeros(CONTROL_STEPS)
    sounding = np.zeros(CONTROL_STEPS, bool)
    ornament = np.zeros(CONTROL_STEPS, bool)
    notes = []
    typical_s = log_uniform(rng, 0.25, 3)
    extent_cents = log_uniform(rng, 5, 170)
    vibrato_share = rng.choice([0, 0.6, 0.9, 1])
    tremolo_share = rng.choice([0, 0.03, 1], p=[0.5, 0.38, 0.12])
    start = int(rng.uniform(0, 1.5) * CONTROL_RATE_HZ)
    pitch = centre_midi
    while start < CONTROL_STEPS - 20:
        steps = min(CONTROL_STEPS - start, int(typical_s * rng.lognormal(0, 0.6) * CONTROL_RATE_HZ) + 30)
        note = slice(start, start + steps)
        notes.append(note)
        pitch += round(rng.normal(0.3 * (centre_midi - pitch), rng.choice([2, 2, 6])))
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
    glide_steps = log_uniform(rng, 0.5, 4 if ornament.any() else 16)
    drift = rng.choice([0, 0.03, 0.08]) * wander(rng, CONTROL_STEPS, 120)
    jitter = rng.choice([0, 0.01, 0.03]) * wander(rng, CONTROL_STEPS, 8)
    midi = gaussian_filter1d(midi, glide_steps) + swing + drift + jitter
    return Melody(midi, gaussian_filter1d(gain, log_uniform(rng, 1, 6)), sounding, ornament, notes)


def compose_regular(rng: Generator, centre_midi: float, decays: bool) -> Melody:
    """As a synthesiser or a test signal plays: each note is quite straight, or has an even vibrato."""
    midi = np.full(CONTROL_STEPS, centre_midi)
    sounding = np.zeros(CONTROL_STEPS, bool)
    gain = np.zeros(CONTROL_STEPS)
    notes = []
    start = int(rng.uniform(0, 0.5) * CONTROL_RATE_HZ)
    while start < CONTROL_STEPS - 150:
        note = slice(start, min(CONTROL_STEPS, start + int(log_uniform(rng, 0.4, 5) * CONTROL_RATE_HZ)))
        notes.append(note)
        seconds = np.arange(note.stop - start) / CONTROL_RATE_HZ
        midi[start:] = np.clip(centre_midi + rng.integers(-6, 7), 28, 105)
        if rng.random() < 0.65:
            phase = 2 * np.pi * rng.uniform(3, 11) * seconds
            midi[note] += log_uniform(rng, 0.04, 2) * np.sin(phase)
        sounding[note] = True
        gain[note] = np.exp(-seconds * decays)
        start = note.stop + int(rng.choice([0, 0.05, 0.4]) * CONTROL_RATE_HZ)
    ornament = np.zeros(CONTROL_STEPS, bool)
    return Melody(midi, gaussian_filter1d(gain, 2), sounding, ornament, notes)
