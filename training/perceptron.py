"""The small networks of the calibration. `Perceptron.java` runs the same layers."""

from collections.abc import Callable

import torch
from torch import Tensor, nn
from torch.nn import functional

HIDDEN = 24
MEMBERS = 5
STEPS = 1500
BATCH = 512


class Perceptron(nn.Module):
    mean: Tensor
    scale: Tensor
    least: Tensor
    most: Tensor

    def __init__(self, inputs: Tensor, hidden: int, outputs: int) -> None:
        """Standardises as `inputs` need it. They are [case, feature], NaN where unknown."""
        super().__init__()
        mean = inputs.nanmean(0).nan_to_num()
        self.register_buffer("mean", mean)
        self.register_buffer("scale", (inputs - mean).square().nanmean(0).nan_to_num().sqrt().clamp(min=0.3))
        self.register_buffer("least", inputs.nanquantile(0.0005, 0).nan_to_num())
        self.register_buffer("most", inputs.nanquantile(0.9995, 0).nan_to_num())
        self.hidden = nn.Linear(inputs.shape[1], hidden)
        self.head = nn.Linear(hidden, outputs)

    def forward(self, inputs: Tensor) -> Tensor:
        x = ((inputs.clamp(self.least, self.most) - self.mean) / self.scale).nan_to_num()
        return torch.as_tensor(self.head(functional.silu(self.hidden(x))))


def untrained(outputs: int) -> dict[str, Tensor]:
    """Takes any inputs, and gives 0."""
    empty = ("mean", "scale", "least", "most", "hidden.weight", "hidden.bias", "head.weight")
    return {name: torch.zeros(0) for name in empty} | {"head.bias": torch.zeros(outputs)}


@torch.no_grad()
def averaged(members: list[Perceptron], inputs: Tensor) -> Perceptron:
    """One wide network that gives the mean of their outputs."""
    wide = Perceptron(inputs, HIDDEN * len(members), members[0].head.out_features)
    wide.hidden.weight.copy_(torch.cat([member.hidden.weight for member in members]))
    wide.hidden.bias.copy_(torch.cat([member.hidden.bias for member in members]))
    wide.head.weight.copy_(torch.cat([member.head.weight for member in members], 1) / len(members))
    wide.head.bias.copy_(torch.stack([member.head.bias for member in members]).mean(0))
    return wide


def fit(inputs: Tensor, start: Tensor, loss: Callable[[Tensor, Tensor], Tensor]) -> Perceptron:
    """`loss` takes the outputs for some cases, and their numbers. The outputs begin near `start`."""
    members = [Perceptron(inputs, HIDDEN, len(start)) for _ in range(MEMBERS)]
    for member in members:
        member.head.bias.data.copy_(start)
        optimiser = torch.optim.AdamW(member.parameters())
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.01, total_steps=STEPS)
        for _ in range(STEPS):
            chosen = torch.randint(len(inputs), (BATCH,))
            squares = member.hidden.weight.square().sum() + member.head.weight.square().sum()
            optimiser.zero_grad()
            # A Gaussian prior on the weights, which counts for less the more cases there are.
            torch.autograd.backward(loss(member(inputs[chosen]), chosen) + 3 * squares / len(inputs))
            optimiser.step()
            schedule.step()
    return averaged(members, inputs)
