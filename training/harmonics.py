"""Heterodyne demodulation along a coarse F0 track, and the refiner's input from it.

`Demodulator.java` and `HarmonicFeatures.java` compute the same.
"""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from corpus import HOP_SAMPLES, RATE_HZ, Floats, midi_to_hz
from kernels import heterodyne, interpolate

HARMONICS = 16
CHANNELS = 12
VALID = 11
HIGHEST_HZ = 7000
BASEBAND_RATE_HZ = 400
SHORT_SIGMA_S = 0.010
LONG_SIGMA_S = 0.024
CENTS_PER_NEPER = 1200 / np.log(2)
NUMBERS = np.arange(1, HARMONICS + 1)[:, None]


@dataclass(frozen=True)
class Harmonics:
    """[harmonic, frame]"""

    power: Floats
    offset_cents: Floats
    growth_per_s: Floats


def baseband(samples: Floats, guide_midi: Floats) -> Floats:
    hz = np.pad(midi_to_hz(guide_midi), 3, mode="edge").astype(np.float32)
    step = RATE_HZ // BASEBAND_RATE_HZ
    frames = (np.arange(len(samples) // step) + 0.5) * step / HOP_SAMPLES
    column_hz = interpolate(hz, 3 + np.minimum(frames, len(guide_midi) - 1))
    return np.asarray(heterodyne(samples, column_hz, step, HARMONICS))


def measure(low: Floats, guide_midi: Floats, sigma_s: float) -> Harmonics:
    smooth = gaussian_filter1d(
        np.pad(low, ((0, 0), (0, 0), (1, 1))), sigma_s * BASEBAND_RATE_HZ, mode="constant"
    )
    frames = slice(0, 4 * len(guide_midi), 4)
    x, y = smooth[..., 1:][..., frames]
    dx, dy = (smooth[..., 2:] - smooth[..., :-2])[..., frames] * BASEBAND_RATE_HZ / 2
    square = x * x + y * y + 1e-20
    offset_hz = (x * dy - y * dx) / square / (2 * np.pi)
    offset_cents = CENTS_PER_NEPER * offset_hz / (NUMBERS * midi_to_hz(guide_midi))
    return Harmonics(2 * square, np.clip(offset_cents, -300, 300), (x * dx + y * dy) / square)


def in_band(guide_midi: Floats) -> Floats:
    return np.asarray(((NUMBERS * midi_to_hz(guide_midi) < HIGHEST_HZ) | (NUMBERS == 1)), np.float32)


def dry_midi(samples: Floats, track_midi: Floats) -> Floats:
    """The exact pitch of a dry stem. A tracker's window narrows vibrato, and this restores it."""
    midi = track_midi
    for _ in range(2):
        found = measure(baseband(samples, midi), midi, 0.012)
        weights = (
            in_band(midi) * NUMBERS * found.power / np.sqrt(np.abs(uniform_filter1d(found.power, 31)) + 1e-20)
        )
        midi = midi + (weights * found.offset_cents).sum(axis=0) / (weights.sum(axis=0) + 1e-30) / 100
    return midi


def harmonic_features(samples: Floats, guide_midi: Floats) -> Floats:
    """[channel, harmonic, frame], 0 for harmonics above the band."""
    low = baseband(samples, guide_midi)
    short, long = measure(low, guide_midi, SHORT_SIGMA_S), measure(low, guide_midi, LONG_SIGMA_S)
    valid = in_band(guide_midi)
    total = np.abs(uniform_filter1d((short.power * valid).sum(axis=0), 61, mode="nearest")) + 1e-18
    short_level, long_level = (np.log10(each.power / total + 1e-6) for each in (short, long))
    harmonic_hz = NUMBERS * midi_to_hz(guide_midi)
    around = np.pad(guide_midi, 1, mode="edge")
    steps = np.diff(guide_midi, prepend=guide_midi[0])
    # Leaps are left out, so that the swing about the centre is that of the note itself.
    unleapt = np.cumsum(np.where(np.abs(steps) < 1, steps, 0))
    channels = [
        np.clip(short.offset_cents / 40, -3, 3),
        np.clip(long.offset_cents / 20, -3, 3),
        np.clip(2 * (unleapt - uniform_filter1d(unleapt, 19, mode="nearest")), -4, 4),
        np.clip(3 * (around[2:] - around[:-2]), -4, 4),
        np.clip(short.offset_cents * harmonic_hz / CENTS_PER_NEPER / 8, -3, 3),
        np.clip(short.growth_per_s / 40, -3, 3),
        short_level / 2 + 1,
        2 * (long_level - short_level),
        2 * (short_level - uniform_filter1d(short_level, 31, mode="nearest")),
        np.log2(harmonic_hz / 1000) / 2,
        np.log2(NUMBERS) / 2 - 1,
        np.ones(1),
    ]
    return np.stack([channel * valid for channel in channels], dtype=np.float32)
