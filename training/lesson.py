"""One batch through both networks."""

from collections.abc import Callable
from typing import Any

import torch
from torch import Tensor, nn

import refiner_task
import soloist_task
from harmonic_features import HarmonicFeatures
from pool import Batch
from spectral_features import SpectralFeatures


class Lesson:
    """Both networks' losses on a batch of recorded scenes."""

    def __init__(self, networks: nn.ModuleDict, device: str) -> None:
        self.networks, self.device = networks, device
        self.spectral, self.harmonic = SpectralFeatures(), HarmonicFeatures()
        self.compiled: dict[str, Callable[..., Any]] = {
            name: torch.compile(network, dynamic=False, disable=device == "cpu")
            for name, network in networks.items()
        }

    def run(self, name: str, *inputs: Tensor) -> Any:  # noqa: ANN401
        with torch.autocast(self.device, torch.bfloat16, cache_enabled=False):
            return (self.compiled[name] if torch.is_grad_enabled() else self.networks[name])(*inputs)

    def __call__(self, scenes: Batch, samples: Tensor) -> tuple[Tensor, Batch]:
        logits = self.run("soloist", *soloist_task.inputs(self.spectral, scenes, samples)).float()
        given = refiner_task.inputs(self.harmonic, scenes, samples, logits.detach())
        correction, outputs = self.run("refiner", given["features"])
        soloist_loss, soloist_figures = soloist_task.loss(logits, scenes)
        refiner_loss, refiner_figures = refiner_task.loss(correction.float(), outputs.float(), given)
        figures = soloist_figures | {f"refiner_{name}": value for name, value in refiner_figures.items()}
        return soloist_loss + refiner_loss, {name: value.detach() for name, value in figures.items()}


def text(figures: Batch) -> str:
    return ", ".join(f"{name} {float(value):.3f}" for name, value in figures.items())
