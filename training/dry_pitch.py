"""The exact pitch of a dry stem. A tracker's window narrows vibrato, and demodulation restores it."""

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from corpus import HOP_SAMPLES, Floats, midi_to_hz
from kernels import heterodyne, interpolate
from melody import CONTROL_RATE_HZ, CONTROL_STEP_SAMPLES, STEPS_PER_FRAME

HIGHEST_HZ = 7000
SIGMA_S = 0.012


def refined(samples: Floats, midi: Floats) -> Floats:
    hz = midi_to_hz(midi)
    numbers = np.arange(1, int(np.clip(HIGHEST_HZ / hz.min(), 1, 16)) + 1)[:, None]
    frames = (np.arange(len(samples) // CONTROL_STEP_SAMPLES) + 0.5) * CONTROL_STEP_SAMPLES / HOP_SAMPLES
    padded_hz = np.pad(hz, 3, mode="edge").astype(np.float32)
    step_hz = interpolate(padded_hz, 3 + np.minimum(frames, len(midi) - 1))
    low = np.pad(heterodyne(samples, step_hz, CONTROL_STEP_SAMPLES, len(numbers)), ((0, 0), (0, 0), (1, 1)))
    smooth = gaussian_filter1d(low, SIGMA_S * CONTROL_RATE_HZ, mode="constant")
    kept = slice(0, STEPS_PER_FRAME * len(midi), STEPS_PER_FRAME)
    x, y = smooth[..., 1:][..., kept]
    dx, dy = (smooth[..., 2:] - smooth[..., :-2])[..., kept] * CONTROL_RATE_HZ / 2
    power = x * x + y * y + 1e-20
    offset_hz = (x * dy - y * dx) / power / (2 * np.pi)
    offset_semitones = np.clip(12 / np.log(2) * offset_hz / (numbers * hz), -3, 3)
    in_band = (numbers * hz < HIGHEST_HZ) | (numbers == 1)
    weights = in_band * numbers * power / np.sqrt(np.abs(uniform_filter1d(power, 31)) + 1e-20)
    return np.asarray(midi + (weights * offset_semitones).sum(axis=0) / (weights.sum(axis=0) + 1e-30))


def exact_midi(samples: Floats, track_midi: Floats) -> Floats:
    return refined(samples, refined(samples, track_midi))
