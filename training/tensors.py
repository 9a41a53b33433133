"""Small operations on batches. None waits for the device, so that a step can be one CUDA graph."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from corpus import Floats

# Without normalisation, most units of a plain ReLU die in the deeper layers.
LEAK = 0.1


def leaky(x: Tensor) -> Tensor:
    """In place."""
    return functional.leaky_relu(x, LEAK, inplace=True)


def tensor(values: Floats) -> Tensor:
    return torch.tensor(np.ascontiguousarray(values), dtype=torch.float32)


def uniform(count: int, low: float, high: float) -> Tensor:
    return low + (high - low) * torch.rand(count, 1)


def chance(count: int, probability: float) -> Tensor:
    return torch.rand(count, 1) < probability


def widened(mask: Tensor, frames: int) -> Tensor:
    return functional.max_pool1d(mask.float(), frames, 1, frames // 2) > 0


def running_mean(x: Tensor, frames: int) -> Tensor:
    """Along the last of three axes, with the first and the last value held beyond the ends."""
    return functional.avg_pool1d(functional.pad(x, (frames // 2, frames // 2), "replicate"), frames, 1)


def smoothed(x: Tensor, sigma_frames: float) -> Tensor:
    """Along the last axis, with zeros beyond the ends."""
    reach = round(2.5 * sigma_frames)
    taps = functional.softmax(-((torch.arange(-reach, reach + 1) / sigma_frames) ** 2) / 2, 0)
    return functional.pad(x, (reach, reach)).unfold(-1, len(taps), 1) @ taps


def mean(x: Tensor, weights: Tensor) -> Tensor:
    """A batch with few weighted frames counts for less."""
    return (x * weights).sum() / (weights.sum() + 30)


def cross_entropy(logits: Tensor, target: Tensor) -> Tensor:
    return functional.binary_cross_entropy_with_logits(logits, target.clamp(min=0), reduction="none")
