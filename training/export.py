"""Each network with its input features as one ONNX file, which Undula runs and the training resumes from."""

from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from corpus import HOP_SAMPLES, Family
from harmonic_features import HarmonicFeatures
from refiner_network import OUTPUTS
from soloist_network import ANYONE, SOLOIST, START, VIBRATO, unfold
from spectral_features import MARGIN_SAMPLES, ROW_SAMPLES, SpectralFeatures

OPSET = 17
# With one length, ONNX Runtime fuses more layers. Three of these cover a chunk.
SOLOIST_ROWS = 672


class Soloist(nn.Module):
    def __init__(self, network: nn.Module) -> None:
        super().__init__()
        self.features, self.network = SpectralFeatures(), network

    def forward(self, samples: Tensor, gains: Tensor, family: Tensor, register_midi: Tensor) -> list[Tensor]:
        logits = self.network(self.features(samples[None], gains[None]), family[None], register_midi[None])
        pitches = [unfold(logits[:, head])[0] for head in (SOLOIST, VIBRATO, ANYONE)]
        return [*pitches, logits[0, START]]


class Refiner(nn.Module):
    def __init__(self, network: nn.Module) -> None:
        super().__init__()
        self.features, self.network = HarmonicFeatures(), network

    def forward(
        self, samples: Tensor, track_midi: Tensor, neighbours_midi: Tensor, numbers: Tensor
    ) -> list[Tensor]:
        harmonics = self.features(samples[None], track_midi[None], neighbours_midi[None], numbers)
        correction_cents, outputs = self.network(harmonics.features)
        return [correction_cents[0], harmonics.power[0], harmonics.coherence[0], *outputs[0].unbind(0)]


def write_one(
    module: nn.Module, path: Path, inputs: dict[str, Tensor], outputs: list[str], any_length: bool
) -> None:
    axes = {name: {i: f"{name}_{i}" for i in range(x.dim())} for name, x in inputs.items()}
    torch.onnx.export(
        module.eval(),
        tuple(inputs.values()),
        path,
        input_names=[*inputs],
        output_names=outputs,
        dynamic_axes=axes if any_length else None,
        opset_version=OPSET,
        dynamo=False,
    )


def write(networks: nn.ModuleDict, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    networks.to(memory_format=torch.contiguous_format)  # type: ignore[call-overload]
    rows, frames = SOLOIST_ROWS, 64
    soloist = {
        "samples": torch.randn(rows * ROW_SAMPLES + 2 * MARGIN_SAMPLES),
        "gains": torch.ones(rows),
        "family": torch.zeros(len(Family)),
        "register_midi": torch.zeros(1),
    }
    heads = ["soloist", "vibrato", "anyone", "start"]
    write_one(Soloist(networks["soloist"]), folder / "soloist.onnx", soloist, heads, any_length=False)
    refiner = {
        "samples": torch.randn(frames * HOP_SAMPLES),
        "track_midi": torch.full((frames,), 60.0),
        "neighbours_midi": torch.zeros(2, frames),
        "numbers": torch.arange(1.0, 6),
    }
    heads = ["correction_cents", "power", "coherence", *OUTPUTS]
    write_one(Refiner(networks["refiner"]), folder / "refiner.onnx", refiner, heads, any_length=True)


def read(networks: nn.ModuleDict, folder: Path) -> None:
    for name, network in networks.items():
        stored = {each.name: each for each in onnx.load(folder / f"{name}.onnx").graph.initializer}
        network.load_state_dict(
            {
                key: torch.tensor(numpy_helper.to_array(stored[f"network.{key}"]))
                for key in network.state_dict()
            }
        )
