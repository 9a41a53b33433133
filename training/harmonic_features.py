"""The refiner's input: each harmonic along a coarse F0 track, heterodyned to 0 Hz by the track's phase.

A narrow filter then moves with the vibrato, and smooths only the track's error. It is exported with the
network. Tensors are [batch, harmonic, frame].
"""

import math
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from corpus import RATE_HZ
from melody import CONTROL_RATE_HZ, CONTROL_STEP_SAMPLES, STEPS_PER_FRAME
from tensors import running_mean, tensor

HARMONICS = 16
CHANNELS = 16
VALID = 11
HIGHEST_HZ = 7000
SHORT_SIGMA_S = 0.010
LONG_SIGMA_S = 0.024
CENTS_PER_NEPER = 1200 / math.log(2)
REACH_STEPS = round(4 * LONG_SIGMA_S * CONTROL_RATE_HZ) + 1
# The width of the filter that a harmonic is measured through, and how far a track may be off.
FILTER_HZ = 18
ERROR_SHARE = 0.004


class Harmonics(NamedTuple):
    """`coherence` is 0 for noise, and 1 for a tone that keeps to the track."""

    features: Tensor
    power: Tensor
    coherence: Tensor


def to_hz(midi: Tensor) -> Tensor:
    return 440 * torch.exp((midi - 69) * (math.log(2) / 12))


def swing(midi: Tensor) -> Tensor:
    """About the track's centre. Leaps are left out, so that it is that of the note itself."""
    steps = midi - torch.cat([midi[..., :1], midi[..., :-1]], 2)
    unleapt = (steps * (steps.abs() < 1)).cumsum(2)
    return unleapt - running_mean(unleapt, 19)


def neighbour_planes(harmonic_hz: Tensor, numbers: Tensor, neighbours_midi: Tensor) -> list[Tensor]:
    """How near, how strong, how far off and how far swung the other notes' partials are."""
    hz = to_hz(neighbours_midi)[:, :, None]
    own_hz = harmonic_hz[:, None]
    partials = (own_hz / hz).round().clamp(min=1)
    off_hz = partials * hz - own_hz
    near = torch.exp(-(off_hz * off_hz / (FILTER_HZ**2 + (ERROR_SHARE * own_hz) ** 2)).clamp(max=30))
    near = near * (neighbours_midi > 0)[:, :, None]
    leak = near * (numbers / partials) ** 2
    closeness, total = near.amax(1), leak.sum(1)
    off_cents = CENTS_PER_NEPER * (leak * off_hz).sum(1) / (total + 1e-6) / harmonic_hz
    swing_cents = 100 * (leak * swing(neighbours_midi)[:, :, None]).sum(1) / (total + 1e-6)
    moving = [closeness * (cents / 20).clamp(-3, 3) for cents in (off_cents, swing_cents)]
    return [2 * closeness, 2 * total / (1 + total), *moving]


class HarmonicFeatures(nn.Module):
    cubic: Tensor
    triangle: Tensor
    windows: Tensor

    def __init__(self) -> None:
        super().__init__()
        x = (np.arange(STEPS_PER_FRAME) + 0.5) / STEPS_PER_FRAME
        cubic = [x * (x * (2 - x) - 1), x * x * (3 * x - 5) + 2, x * (x * (4 - 3 * x) + 1), x * x * (x - 1)]
        rising = np.arange(CONTROL_STEP_SAMPLES) / CONTROL_STEP_SAMPLES
        windows = []
        for sigma_s in (SHORT_SIGMA_S, LONG_SIGMA_S):
            sigmas = np.arange(-REACH_STEPS, REACH_STEPS + 1) / (sigma_s * CONTROL_RATE_HZ)
            taps = np.exp(-(sigmas**2) / 2) * (np.abs(sigmas) <= 4)
            taps /= taps.sum()
            windows += [taps, (np.roll(taps, 1) - np.roll(taps, -1)) * CONTROL_RATE_HZ / 2]
        constants = {
            "cubic": np.stack(cubic, 1)[:, None] / 2,
            "triangle": np.stack([1 - rising, rising], 1) / CONTROL_STEP_SAMPLES,
            "windows": np.stack(windows)[:, None],
        }
        for name, constant in constants.items():
            self.register_buffer(name, tensor(constant), persistent=False)

    def baseband(self, samples: Tensor, hz: Tensor, numbers: Tensor) -> list[Tensor]:
        """The real and the imaginary part, each as [batch, harmonic, window or its slope, frame]."""
        batch, _, frames = hz.shape
        steps_hz = (
            functional.conv1d(functional.pad(hz, (1, 2), "replicate"), self.cubic).transpose(1, 2).flatten(1)
        )
        turns = steps_hz.double() / CONTROL_RATE_HZ
        starts = turns.cumsum(1) - turns
        within = (steps_hz / RATE_HZ)[..., None] * torch.arange(CONTROL_STEP_SAMPLES).float()
        phase = (starts - starts.floor()).float()[..., None] + within
        angles = (phase - phase.round())[:, None] * (-2 * math.pi * numbers[..., None])
        blocks = samples.reshape(batch, 1, -1, CONTROL_STEP_SAMPLES)
        parts = []
        for turned in (blocks * angles.cos(), blocks * angles.sin()):
            falling, rising = (turned @ self.triangle).unbind(3)
            low = (falling + functional.pad(rising[..., :-1], (1, 0))).flatten(0, 1)[:, None]
            filtered = functional.conv1d(low, self.windows, stride=STEPS_PER_FRAME, padding=REACH_STEPS)
            parts.append(filtered.reshape(batch, -1, len(self.windows), frames))
        return parts

    def forward(
        self, samples: Tensor, track_midi: Tensor, neighbours_midi: Tensor, numbers: Tensor
    ) -> Harmonics:
        """`numbers` are those of the harmonics to measure, and a neighbour's pitch is 0 where it rests."""
        track, numbers = track_midi[:, None], numbers[:, None]
        harmonic_hz = numbers * to_hz(track)
        real, imaginary = self.baseband(samples, to_hz(track), numbers)

        def measured(window: int) -> tuple[Tensor, Tensor, Tensor]:
            x, y, dx, dy = (part[:, :, 2 * window + slope] for slope in (0, 1) for part in (real, imaginary))
            square = x * x + y * y + 1e-20
            cents = CENTS_PER_NEPER / (2 * math.pi) * (x * dy - y * dx) / square / harmonic_hz
            # At a null the phase can turn at any speed.
            return 2 * square, cents.clamp(-300, 300), (x * dx + y * dy) / square

        (short_power, short_cents, growth_per_s), (long_power, long_cents, _) = measured(0), measured(1)
        # Of a track without its sound, only the first row is left.
        heard = samples.abs().amax(1)[:, None, None] > 0
        valid = (((harmonic_hz < HIGHEST_HZ) & heard) | (numbers == 1)).float()
        total = running_mean((short_power * valid).sum(1, True), 61) + 1e-18
        short_level, long_level = (
            (each / total + 1e-6).log() / math.log(10) for each in (short_power, long_power)
        )
        around = functional.pad(track, (1, 1), "replicate")
        planes = [
            (short_cents / 40).clamp(-3, 3),
            (long_cents / 20).clamp(-3, 3),
            (2 * swing(track)).clamp(-4, 4),
            (3 * (around[..., 2:] - around[..., :-2])).clamp(-4, 4),
            (short_cents * harmonic_hz / (8 * CENTS_PER_NEPER)).clamp(-3, 3),
            (growth_per_s / 40).clamp(-3, 3),
            short_level / 2 + 1,
            2 * (long_level - short_level),
            2 * (short_level - running_mean(short_level, 31)),
            (harmonic_hz / 1000).log() / math.log(4),
            numbers.log() / math.log(4) - 1,
            valid,
            *neighbour_planes(harmonic_hz, numbers, neighbours_midi),
        ]
        # A tone has the same power in both windows, and noise has less in the longer one.
        of_noise = SHORT_SIGMA_S / LONG_SIGMA_S
        kept = running_mean(long_power, 31) / (running_mean(short_power, 31) + 1e-30)
        coherence = ((kept - of_noise) / (1 - of_noise)).clamp(0, 1)
        return Harmonics(torch.stack([plane * valid for plane in planes], 1), short_power * valid, coherence)
