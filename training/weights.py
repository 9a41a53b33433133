"""Reads and writes tensors as `Weights.java` has them, and writes the cases that hold Java to PyTorch."""

import io
import math
import struct
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from corpus import HOP_SAMPLES, RATE_HZ, Family, Floats, midi_to_hz
from features import spectral_features
from harmonics import harmonic_features
from refiner_network import RefinerNetwork
from soloist_network import SoloistNetwork
from soloist_task import hint_planes

# Long enough to cross a border between the tiles in which Java works.
CASE_FRAMES = 432


def write(path: Path, tensors: Mapping[str, Tensor]) -> None:
    """Big-endian: the count, then each tensor's name, rank, shape and 32-bit floats."""
    data = struct.pack(">i", len(tensors))
    for name, tensor in tensors.items():
        data += struct.pack(">H", len(name)) + name.encode("ascii")
        data += struct.pack(f">{1 + tensor.dim()}i", tensor.dim(), *tensor.shape)
        data += tensor.detach().contiguous().numpy().astype(">f4").tobytes()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def read(path: Path) -> dict[str, Tensor]:
    data, tensors = io.BytesIO(path.read_bytes()), {}

    def numbers(code: str, count: int = 1) -> tuple[int, ...]:
        return struct.unpack(f">{count}{code}", data.read(count * struct.calcsize(code)))

    for _ in range(*numbers("i")):
        name = data.read(*numbers("H")).decode("ascii")
        shape = numbers("i", *numbers("i"))
        values = np.frombuffer(data.read(4 * math.prod(shape)), ">f4")
        tensors[name] = torch.from_numpy(values.astype(np.float32).reshape(shape))
    return tensors


def case_sound() -> tuple[Floats, Floats]:
    """A tone with vibrato over a steady one, and its pitch for each frame."""
    seconds = np.arange(CASE_FRAMES * HOP_SAMPLES) / RATE_HZ
    midi = 67 + 0.4 * np.sin(2 * np.pi * 6 * seconds)
    phase = 2 * np.pi * np.cumsum(midi_to_hz(midi)) / RATE_HZ
    tones = sum(np.sin(h * phase) / h + np.sin(2 * np.pi * 147 * h * seconds) / h**2 for h in range(1, 9))
    noise = np.random.default_rng(0).normal(0, 0.05, len(seconds))
    return (0.1 * (tones + noise)).astype(np.float32), midi[::HOP_SAMPLES]


@torch.no_grad()
def write_case(path: Path, soloist: SoloistNetwork, refiner: RefinerNetwork) -> None:
    samples, midi = case_sound()
    features = spectral_features(samples, 0, CASE_FRAMES // 2, float(np.mean(samples**2)))
    logits = soloist(torch.from_numpy(features)[None], torch.from_numpy(hint_planes(Family.BOWED, 74))[None])
    guide = 67 + 0.8 * (midi - 67)
    correction, vibrato = refiner(torch.from_numpy(harmonic_features(samples, guide))[None])
    tensors = {
        "samples": torch.from_numpy(samples),
        "violin_logits": logits[0, :10, ::8, ::4],
        "guide_cents": torch.from_numpy(100 * (guide - 69)),
        "correction_cents": correction[0],
        "vibrato_logit": vibrato[0, 0],
    }
    write(path, tensors)
