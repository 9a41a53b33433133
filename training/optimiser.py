"""Muon for the hidden kernels, with those of one shape taken together, and AdamW for the rest."""

from collections import defaultdict

import torch
from torch import Tensor, nn

ADAM_RATE = 0.002
MOMENTUM = 0.95
WEIGHT_DECAY = 0.05
WARM_UP_STEPS = 200
# Of the time. The learning rate falls to 0 over so much of it.
DECAY_SHARE = 0.7


def orthogonalised(updates: Tensor) -> Tensor:
    """By five steps of Newton and Schulz."""
    x: Tensor = (updates / (updates.norm(dim=(1, 2), keepdim=True) + 1e-12)).bfloat16()
    for _ in range(5):
        gram = x @ x.mT
        x = 3.4445 * x + (2.0315 * gram @ gram - 4.775 * gram) @ x
    return x


class Optimiser:
    """`share` scales both learning rates. It is a tensor, so that a captured step sees it change."""

    def __init__(self, networks: nn.ModuleDict, rate: float) -> None:
        self.networks, self.share, self.rate = networks, torch.zeros(()), rate
        kernels: dict[torch.Size, list[Tensor]] = defaultdict(list)
        others: list[Tensor] = []
        for name, p in networks.named_parameters():
            hidden = name.endswith("weight") and min(p.shape[:2]) >= 8 and "head" not in name
            (kernels[p.shape] if hidden else others).append(p)
        self.groups = [(group, torch.zeros(len(group), *shape)) for shape, group in kernels.items()]
        self.adam_rate = torch.zeros(())
        self.adam = torch.optim.AdamW(
            others, self.adam_rate, (0.9, 0.98), weight_decay=0.01, fused=True, capturable=self.share.is_cuda
        )

    def schedule(self, steps: int, time_left_share: float) -> None:
        self.share.fill_(max(0, min(1, steps / WARM_UP_STEPS, time_left_share / DECAY_SHARE)))

    @torch.no_grad()
    def step(self) -> None:
        for network in self.networks.values():
            for p in network.parameters():
                torch.as_tensor(p.grad).nan_to_num_(0, 0, 0)
            nn.utils.clip_grad_norm_(network.parameters(), 2)
        self.adam_rate.copy_(ADAM_RATE * self.share)
        self.adam.step()
        for group, momentum in self.groups:
            gradient = torch.stack([torch.as_tensor(p.grad) for p in group])
            update = gradient.lerp(momentum.lerp_(gradient, 1 - MOMENTUM), MOMENTUM)
            changes = orthogonalised(update.flatten(2)).view(gradient.shape) + WEIGHT_DECAY * torch.stack(
                group
            )
            for kernel, change in zip(group, self.rate * self.share * changes, strict=True):
                kernel.sub_(change)
