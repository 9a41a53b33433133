"""The room, the microphones and the medium, drawn anew each time that a dry scene is used."""

import numpy as np
import torch
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d
from torch import Tensor, fft

from corpus import HOP_SAMPLES, RATE_HZ, Corpus, Floats
from kernels import interpolate
from melody import SCENE_SAMPLES, log_uniform
from pool import FIRST_FRAME, Batch
from tensors import chance, tensor, uniform

FFT_SAMPLES = 147456
ROOM_SAMPLES = FFT_SAMPLES - SCENE_SAMPLES
BINS_HZ = np.maximum(np.fft.rfftfreq(FFT_SAMPLES, 1 / RATE_HZ), 1)
# A room's level is measured from 160 to 3,250 Hz.
MUSICAL_BINS = slice(1500, 30000)
OCTAVES = 14


def room_tail(rng: Generator, corpus: Corpus) -> Floats:
    """An impulse response without its direct sound."""
    seconds, choice = np.arange(ROOM_SAMPLES) / RATE_HZ, rng.random()
    if choice < 0.42:
        # Stretching moves every resonance, so that a few rooms cannot be learnt by heart.
        measured = corpus.rooms[rng.integers(len(corpus.rooms))]
        return np.asarray(interpolate(measured, np.arange(ROOM_SAMPLES) * rng.uniform(0.75, 1.1)))
    noise, decay_s = rng.standard_normal(ROOM_SAMPLES), log_uniform(rng, 0.4, 3.6)
    bass = gaussian_filter1d(noise, rng.uniform(1, 4))
    tail = bass * np.exp(-6.9 * seconds / decay_s)
    tail += (noise - bass) * np.exp(-rng.uniform(6.9, 16) * seconds / decay_s)
    tail *= np.clip((seconds - rng.uniform(0.003, 0.03)) / rng.uniform(0.005, 0.07), 0, 1)
    tail[rng.integers(50, 1500, 12)] += rng.normal(0, rng.uniform(0, 10), 12)
    if choice > 0.95:
        # The echo of a call, or of a tape delay.
        repeats = np.arange(1, rng.integers(2, 5))
        tail *= rng.choice([0, 0.01])
        tail[repeats * int(log_uniform(rng, 0.05, 0.45) * RATE_HZ)] += rng.uniform(0.2, 0.6) ** (repeats - 1)
    return np.asarray(tail)


class Studio:
    def __init__(self, corpus: Corpus, rooms: int) -> None:
        rng = np.random.default_rng(1)
        tails = tensor(np.stack([room_tail(rng, corpus) for _ in range(rooms)]))
        self.tails = torch.view_as_real(fft.rfft(tails, FFT_SAMPLES))
        self.hz = tensor(BINS_HZ)
        self.knots = (1 - (self.hz.log2() - torch.arange(OCTAVES)[:, None]).abs()).clamp(min=0)
        self.musical = 1 / self.hz[MUSICAL_BINS] / (1 / self.hz[MUSICAL_BINS]).sum()

    def equaliser(self, depth_db: Tensor) -> Tensor:
        count = len(depth_db)
        tilt = torch.randn(count, 1) / 3 * (torch.arange(OCTAVES) - 9)
        return torch.exp((depth_db * (torch.randn(count, OCTAVES) + tilt)) @ self.knots / 8.686)

    def band(self, low_hz: Tensor, high_hz: Tensor) -> Tensor:
        return ((1 + (low_hz / self.hz) ** 6) * (1 + (self.hz / high_hz) ** 10)).rsqrt()

    def recoloured(self, samples: Tensor) -> Tensor:
        """A spectrum through a random equaliser, at the same power: the balance says who the soloist is."""
        plain: Tensor = fft.rfft(samples.float(), FFT_SAMPLES)
        gains, power = self.equaliser(uniform(len(samples), 0, 4)), torch.view_as_real(plain).square().sum(2)
        return plain * (gains * (power.sum(1, True) / ((power * gains**2).sum(1, True) + 1e-9)).sqrt())

    def tail(self, rooms: Tensor) -> Tensor:
        tail = torch.view_as_complex(self.tails[rooms]) * self.equaliser(torch.full((len(rooms), 1), 1.5))
        power = torch.view_as_real(tail[:, MUSICAL_BINS]).square().sum(2) @ self.musical
        return tail * power.rsqrt()[:, None]

    def in_room(self, scenes: Batch) -> Tensor:
        """The spectrum of the soloist and all others, who may stand elsewhere."""
        n = len(scenes["sound"])
        near, far = self.recoloured(scenes["sound"][:, 0]), self.recoloured(scenes["sound"][:, 1])
        far = far * 10 ** uniform(n, -0.08, 0.08)
        own, other = torch.randint(len(self.tails), (2, n))
        direct_db = -7 + 23 * (1 - torch.rand(n, 1).sqrt()) + uniform(n, 0, 3)
        direct_db = torch.where(scenes["distant"], uniform(n, -12, -1), direct_db)
        wet = (chance(n, 0.76) | scenes["distant"]) * 10 ** (-direct_db / 20)
        far_tail = self.tail(torch.where(chance(n, 0.5)[:, 0], own, other)) * uniform(n, 0.3, 1.3)
        return (near + far + wet * (self.tail(own) * near + far_tail * far)) * (1 + wet**2).rsqrt()

    def noise(self, old: Tensor) -> Tensor:
        n = len(old)
        clicks = old * (torch.rand(n, SCENE_SAMPLES) < uniform(n, 5, 400) / SCENE_SAMPLES)
        white = torch.randn(n, SCENE_SAMPLES) * (1 + 6 * clicks / (0.15 + torch.rand(n, SCENE_SAMPLES)))
        colour = self.hz ** -uniform(n, 0, 0.8) * self.band(uniform(n, 10, 200), uniform(n, 3000, 14000))
        noise: Tensor = fft.irfft(fft.rfft(white, FFT_SAMPLES) * colour, FFT_SAMPLES)[:, :SCENE_SAMPLES]
        noise_db = torch.where(old, uniform(n, -32, -10), uniform(n, -70, -20) - 50 * chance(n, 0.15))
        return noise * (noise_db / 8.686).exp() / noise.std(1, keepdim=True)

    def record(self, scenes: Batch) -> Tensor:
        n = len(scenes["sound"])
        old = chance(n, 0.17)
        band = torch.where(old, self.band(uniform(n, 90, 320), uniform(n, 2300, 5500)), 1.0)
        samples = fft.irfft(self.in_room(scenes) * band, FFT_SAMPLES)[:, :SCENE_SAMPLES] + self.noise(old)
        drive = uniform(n, 0.1, 0.5)
        samples = torch.where(chance(n, 0.08), torch.tanh(drive * samples) / drive, samples)
        # A file's start, where there is nothing before, and a call's dropouts of 10 to 80 ms.
        frames = torch.arange(SCENE_SAMPLES) / HOP_SAMPLES
        silent, dropping = chance(n, 0.1) & (frames < FIRST_FRAME - 6), chance(n, 0.07)
        for _ in range(5):
            centre = uniform(n, FIRST_FRAME, SCENE_SAMPLES / HOP_SAMPLES)
            silent = silent | (dropping & ((frames - centre).abs() < uniform(n, 0.5, 4)))
        return samples * ~silent
