"""Synthetic players and accompaniments. They give the variety that a few real recordings lack."""
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import fftconvolve

RATE_HZ, HOP, FRAMES_PER_S = 16000, 160, 100
HIGHEST_HZ = 7000


class Line(NamedTuple):
    """One player: samples, and for each frame the pitch (0 in a rest) and the chance of vibrato."""
    samples: np.ndarray
    hz: np.ndarray
    vibrato: np.ndarray


def between(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def wander(rng, count, sigma):
    """Smooth noise with a spread of 1."""
    return gaussian_filter1d(rng.standard_normal(count), sigma) * np.sqrt(2 * np.sqrt(np.pi) * sigma)


def per_sample(frames):
    return np.interp(np.arange(len(frames) * HOP) / HOP, np.arange(len(frames)), frames)


def hz_of(cents):
    return 440 * 2 ** (cents / 1200)


def swing(rng, frames, rate_hz, extent_cents):
    """A note's vibrato in cents, and the frames that a listener would mark."""
    start = int(frames * rng.uniform(0, 0.6)) if rng.random() < 0.5 else 0
    end = frames - (int((frames - start) * rng.uniform(0, 0.4)) if rng.random() < 0.3 else 0)
    time = np.arange(frames)
    shape = np.clip(np.minimum((time - start) / between(rng, 3, 40), (end - time) / between(rng, 2, 20)), 0, 1)
    extent = extent_cents * shape * np.exp(rng.uniform(0, 0.3) * wander(rng, frames, 12))
    phase = rng.uniform(0, 7) + np.cumsum(rate_hz * np.exp(rng.uniform(0, 0.1) * wander(rng, frames, 10))) * 2 * np.pi / FRAMES_PER_S
    marked = np.clip((extent - 3) / 3, 0, 1) * (shape > 0.2)
    cycles = (marked > 0.5).sum() * rate_hz / FRAMES_PER_S
    cents = extent * (np.sin(phase) + rng.uniform(0, 0.2) * np.sin(2 * phase + rng.uniform(0, 7)))
    return cents, gaussian_filter1d(marked, 2) * np.clip(cycles - 1.2, 0, 1)


def melody(rng, frames):
    """Pitch in cents, gain and marks of a phrase with vibrato, and with what is often taken for it."""
    centre = rng.uniform(-3400, 2400) if rng.random() < 0.4 else rng.uniform(-2000, 1000)
    rate_hz = rng.uniform(3.3, 11) if rng.random() < 0.2 else rng.normal(5.8, 0.7)
    extent_cents = between(rng, *[(4, 200), (8, 50), (8, 50), (50, 160)][rng.integers(4)])
    usual_frames, key, pieces = between(rng, 25, 130), 0, []
    while sum(len(piece[0]) for piece in pieces) < frames:
        length = max(7, int(usual_frames * between(rng, 0.3, 2.5)))
        key = np.clip(key + rng.choice([-5, -4, -3, -2, -2, -1, -1, 0, 1, 1, 2, 2, 3, 4, 5, 7]), -7, 7)
        cents, gain, marks, kind = np.full(length, centre + 100 * key + rng.normal(0, 8)), np.ones(length), np.zeros(length), rng.random()
        turns = np.cumsum(rng.uniform(4, 10) * np.exp(0.1 * wander(rng, length, 5))) / FRAMES_PER_S
        if kind < 0.6:
            moved, marks = swing(rng, length, rate_hz * between(rng, 0.93, 1.07), extent_cents * between(rng, 0.65, 1.4))
            cents += moved
        elif kind < 0.66:
            cents += rng.choice([100, 200, 300]) * (turns % 1 < 0.5)
        elif kind < 0.70:
            cents += rng.choice([-1, 1]) * 170 * np.minimum(7, np.floor(turns * rng.uniform(1, 2)))
        elif kind < 0.74:
            gain *= 1 - rng.uniform(0.3, 0.9) * np.sin(np.pi * turns) ** 2
        elif kind < 0.78:
            cents += between(rng, 30, 200) * wander(rng, length, 15)
        elif kind < 0.85:
            gain *= 0
        gain[:rng.integers(0, 6)] *= rng.random()
        pieces.append((cents, gain * between(rng, 0.5, 1), marks))
    cents, gain, marks = (np.concatenate(rows)[:frames] for rows in zip(*pieces))
    cents = gaussian_filter1d(cents, between(rng, 0.3, 1.2))
    cents += between(rng, 0.3, 2.5) * wander(rng, frames, 1.5) + between(rng, 1, 12) * wander(rng, frames, 18)
    return cents, gaussian_filter1d(gain, 1.5), marks


def resonances(rng):
    """A random body's gain at any frequency."""
    octaves = np.linspace(5, 13, 800)
    db = rng.uniform(2, 8) * wander(rng, 800, 30) + rng.uniform(0, 5) * wander(rng, 800, 3)
    db -= rng.uniform(2, 16) * np.maximum(0, octaves - rng.uniform(7.5, 11))
    return lambda hz: 10 ** (np.interp(np.log2(hz), octaves, db) / 20) * (hz < HIGHEST_HZ)


def player(rng, frames):
    cents, gain, marks = melody(rng, frames)
    hz, body, tilt = hz_of(cents), resonances(rng), rng.uniform(0, 1.3)
    turn = np.exp(2j * np.pi * (np.cumsum(per_sample(hz)) / RATE_HZ % 1)).astype("c8")
    samples, phasor = np.zeros(frames * HOP, "f4"), np.ones(frames * HOP, "c8")
    for harmonic in range(1, min(40, int(HIGHEST_HZ / hz.min())) + 1):
        phasor *= turn
        level = gain * body(harmonic * hz) * between(rng, 0.5, 1) / harmonic ** tilt
        samples += ramps(level) * phasor.imag
    breath = coloured(rng, rng.standard_normal(len(samples))) * ramps(gain)
    return Line(samples + breath * rms(samples) / rms(breath) * between(rng, 0.003, 0.1), hz * (gain > 0.05), marks)


def ramps(frames):
    frames = frames.astype("f4")
    return (frames[:, None] + np.diff(frames, append=frames[-1])[:, None] * np.arange(HOP, dtype="f4") / HOP).ravel()


def chords(rng, frames):
    """Struck, plucked or held strings, whose detuned pairs beat."""
    samples, body = np.zeros(frames * HOP, "f4"), resonances(rng)
    held, beat_s, stiffness = rng.random() < 0.3, between(rng, 0.12, 1.2), between(rng, 1e-6, 6e-4)
    detune_cents, tuning_cents, at = between(rng, 0.5, 12), rng.uniform(-50, 50), 0
    while at < len(samples):
        time = np.arange(min(len(samples) - at, int(RATE_HZ * min(2.5, beat_s * between(rng, 1, 4)))), dtype="f4") / RATE_HZ
        for key in rng.integers(-33, 18, rng.integers(1, 4)):
            numbers = np.arange(1, 17)
            partials_hz = hz_of(100 * key + tuning_cents + rng.normal(0, 4)) * numbers * np.sqrt(1 + stiffness * numbers ** 2)
            levels = body(partials_hz) / numbers ** rng.uniform(0.5, 1.5) * between(rng, 0.3, 1)
            decays = (0 if held else between(rng, 0.5, 4)) * (1 + partials_hz / 1500)
            angles = (2 * np.pi * partials_hz[levels > 0, None]).astype("f4") * time
            second = np.float32(rng.random()) * np.sin(angles * np.float32(2 ** (rng.normal(0, detune_cents) / 1200)))
            tone = levels[levels > 0].astype("f4") @ ((np.sin(angles) + second) * np.exp(-decays[levels > 0, None].astype("f4") * time))
            samples[at:at + len(time)] += tone * np.minimum(1, np.minimum(time / (0.04 if held else 0.003), time[::-1] / 0.05))
        at += int(RATE_HZ * beat_s * rng.choice([0.5, 1, 1, 2]))
    return samples


def drums(rng, frames):
    time, beat = np.arange(frames * HOP), RATE_HZ * between(rng, 0.1, 0.7)
    return coloured(rng, rng.standard_normal(len(time))) * np.exp(-(time % beat) / (RATE_HZ * between(rng, 0.01, 0.2)))


def coloured(rng, samples):
    octaves = np.log2(np.fft.rfftfreq(len(samples), 1 / RATE_HZ) + 30)
    db = np.interp(octaves, np.linspace(5, 13, 8), rng.normal(0, 4, 8)) + rng.uniform(-4, 2) * (octaves - 9)
    return np.fft.irfft(np.fft.rfft(samples) * 10 ** (db / 20), len(samples)).astype("f4")


def in_room(rng, samples):
    time = np.arange(int(RATE_HZ * between(rng, 0.2, 2))) / RATE_HZ
    response = rng.standard_normal(len(time)) * np.exp(-6.9 * time / time[-1]) * (time > 0.005)
    response *= between(rng, 0.08, 1.1) / np.linalg.norm(response)
    response[0] = 1
    return fftconvolve(samples, response.astype("f4"))[:len(samples)]


def rms(samples):
    return float(np.sqrt(np.mean(samples ** 2))) + 1e-9
