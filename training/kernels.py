"""The inner loops of scene synthesis and labelling, compiled by Numba."""

import numpy as np
from numba import njit

from corpus import FRAME_RATE_HZ, RATE_HZ, Floats


@njit(fastmath=True, cache=True)
def interpolate(samples: Floats, positions: Floats) -> Floats:
    """Cubic interpolation, with silence outside the samples."""
    out = np.zeros(len(positions), np.float32)
    for n in range(len(positions)):
        i = int(positions[n])
        if 1 <= i < len(samples) - 2:
            x = positions[n] - i
            a, b, c, d = samples[i - 1], samples[i], samples[i + 1], samples[i + 2]
            out[n] = b + 0.5 * x * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)))
    return out


@njit(fastmath=True, cache=True)
def additive(hz: Floats, amplitudes: Floats, phases: Floats, step_samples: int) -> Floats:
    """Sums harmonics. The pitch and each row of amplitudes have one value for each step."""
    count = (len(hz) - 1) * step_samples
    cos = np.empty(count, np.float32)
    sin = np.empty(count, np.float32)
    phase = 0.0
    for n in range(count):
        i, x = n // step_samples, n % step_samples / step_samples
        phase += 2 * np.pi * (hz[i] + x * (hz[i + 1] - hz[i])) / RATE_HZ
        cos[n], sin[n] = np.cos(phase), np.sin(phase)
    re = np.ones(count, np.float32)
    im = np.zeros(count, np.float32)
    out = np.zeros(count, np.float32)
    for h in range(len(amplitudes)):
        c, s = np.float32(np.cos(phases[h])), np.float32(np.sin(phases[h]))
        re, im = re * cos - im * sin, re * sin + im * cos
        for i in range(len(hz) - 1):
            start = amplitudes[h, i]
            slope = (amplitudes[h, i + 1] - start) / step_samples
            for k in range(step_samples):
                n = i * step_samples + k
                out[n] += (start + slope * k) * (re[n] * c + im[n] * s)
    return out


@njit(fastmath=True, cache=True)
def sliding_sinusoid_fit(midi: Floats, rates_hz: Floats, cycles: float) -> tuple[Floats, Floats]:
    """For each frame, the best share of a window's detrended variance that a sinusoid explains,
    among the windows that hold the frame, and that sinusoid's extent in cents."""
    shares = np.zeros(len(midi))
    extents_cents = np.zeros(len(midi))
    for rate_hz in rates_hz:
        length = int(cycles * FRAME_RATE_HZ / rate_hz)
        t = np.arange(length) - (length - 1) / 2
        ramp = t / np.sqrt(np.sum(t * t))
        even = np.cos(2 * np.pi * rate_hz * t / FRAME_RATE_HZ)
        odd = np.sin(2 * np.pi * rate_hz * t / FRAME_RATE_HZ)
        even -= even.mean()
        odd -= np.sum(odd * ramp) * ramp
        even_norm, odd_norm = np.sum(even * even), np.sum(odd * odd)
        for start in range(0, len(midi) - length + 1, 2):
            total, squares, slope, a, b, lowest = 0.0, 0.0, 0.0, 0.0, 0.0, 1.0
            for k in range(length):
                y = midi[start + k]
                lowest = min(lowest, y)
                total += y
                squares += y * y
                slope += y * ramp[k]
                a += y * even[k]
                b += y * odd[k]
            variance = squares - total * total / length - slope * slope
            extent_cents = 100 * np.hypot(a / even_norm, b / odd_norm)
            drift_cents = 200 * abs(slope) * ramp[-1]
            if lowest > 0 and variance > 1e-6 and drift_cents < 60 + extent_cents:
                share = (a * a / even_norm + b * b / odd_norm) / variance
                for k in range(start + 2, start + length - 2):
                    if share > shares[k]:
                        shares[k], extents_cents[k] = share, extent_cents
    return shares, extents_cents


@njit(fastmath=True, cache=True)
def heterodyne(samples: Floats, column_hz: Floats, step_samples: int, harmonics: int) -> Floats:
    """[real or imaginary, harmonic, column]: each harmonic at 0 Hz, under a triangular window."""
    count = len(column_hz) * step_samples
    cos = np.empty(count, np.float32)
    sin = np.empty(count, np.float32)
    phase = 0.0
    for n in range(count):
        cos[n], sin[n] = np.cos(phase), np.sin(phase)
        phase += 2 * np.pi * column_hz[n // step_samples] / RATE_HZ
        phase -= 2 * np.pi if phase > np.pi else 0
    low = np.zeros((2, harmonics, len(column_hz) + 1), np.float32)
    rising = (np.arange(step_samples) / step_samples).astype(np.float32)
    re = (samples[:count] / step_samples).astype(np.float32)
    im = np.zeros(count, np.float32)
    for h in range(harmonics):
        re, im = re * cos + im * sin, im * cos - re * sin
        for part, values in enumerate((re, im)):
            for column in range(len(column_hz)):
                block = values[column * step_samples : (column + 1) * step_samples]
                whole, later = np.float32(0), np.float32(0)
                for k in range(step_samples):
                    whole += block[k]
                    later += block[k] * rising[k]
                low[part, h, column] += whole - later
                low[part, h, column + 1] += later
    return low


@njit(fastmath=True, cache=True)
def staircase(midi: Floats) -> Floats:
    """For each frame, the pitch of its step in the cheapest staircase through a track."""
    off_note_semitones, new_note_frames = 0.7, 4.5
    levels = np.arange(midi.min(), midi.max() + 0.2, 0.2)
    costs, starts = np.zeros(len(levels)), np.zeros(len(levels), np.int64)
    best_starts, best_levels = np.zeros(len(midi), np.int64), np.zeros(len(midi))
    for frame in range(len(midi)):
        restart = costs.min() + new_note_frames
        for k in range(len(levels)):
            if restart < costs[k]:
                costs[k], starts[k] = restart, frame
            costs[k] += min(1, ((midi[frame] - levels[k]) / off_note_semitones) ** 2)
        best_starts[frame], best_levels[frame] = starts[costs.argmin()], levels[costs.argmin()]
    steps, end = np.zeros(len(midi)), len(midi) - 1
    while end >= 0:
        steps[best_starts[end] : end + 1] = best_levels[end]
        end = best_starts[end] - 1
    return steps
