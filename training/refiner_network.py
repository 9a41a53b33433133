"""The refiner network: from the harmonics along a coarse F0 to the pitch as it was played.

Tensors are [batch, channel, harmonic, frame].
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from harmonic_features import CHANNELS, VALID
from tensors import leaky

EACH, JOINT = 32, 96
HEADS = 4
CORRECTION_CENTS = 10
GAINS = HEADS + 3
# Logits that the frame has vibrato, that a player has the track's pitch, that the frame's note has vibrato
# anywhere, that the pitch slides, and that a note starts. The others are the logs of the margins of half a
# second's vibrato.
OUTPUTS = ("vibrato", "presence", "extent_margin", "rate_margin", "note_vibrato", "slide", "start")


def along_time(inputs: int, outputs: int, dilation: int) -> nn.Conv2d:
    return nn.Conv2d(inputs, outputs, (1, 3), padding=(0, dilation), dilation=(1, dilation))


class RefinerNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first = along_time(CHANNELS, EACH, 1)
        self.second = along_time(EACH, EACH, 2)
        self.consensus = along_time(EACH, EACH, 1)
        self.third = along_time(EACH, EACH, 4)
        self.fourth = along_time(EACH, EACH, 8)
        self.attention_head = nn.Conv2d(EACH, HEADS, 1)
        self.joint = along_time(2 * EACH + HEADS + 4, JOINT, 1)
        self.blocks = nn.ModuleList(
            along_time(JOINT, JOINT, dilation) for dilation in (2, 4, 8, 16, 3, 24, 6, 1)
        )
        self.mixers = nn.ModuleList(nn.Conv2d(JOINT, JOINT, 1) for _ in self.blocks)
        self.head = nn.Conv2d(JOINT, GAINS + len(OUTPUTS), 1)
        nn.init.zeros_(self.head.weight)

    def forward(self, features: Tensor) -> tuple[Tensor, Tensor]:
        """For each frame, the cents to add to the coarse F0, and the `OUTPUTS`."""
        valid = features[:, VALID : VALID + 1]
        inside = valid[:, :, :1]
        count = valid.sum(2, keepdim=True).clamp(min=1)

        def mean(x: Tensor) -> Tensor:
            return (x * valid).sum(2, keepdim=True) / count

        each = leaky(self.first(features))
        each = each + leaky(self.second(each))
        each = each + leaky(self.third(each) + self.consensus(mean(each)))
        each = each + leaky(self.fourth(each))
        # Each head weighs the harmonics. Two read the short window's offsets, and two the long's.
        weights = functional.softmax(self.attention_head(each) + 30 * (valid - 1), dim=2)
        offsets = (weights * features[:, :2].repeat_interleave(2, 1)).sum(2, keepdim=True)
        trusted = (weights[:, :1] * each).sum(2, keepdim=True)
        x = self.joint(inside * torch.cat([mean(each), trusted, offsets, features[:, :4, :1]], 1))
        for block, mixer in zip(self.blocks, self.mixers, strict=True):
            x = x + mixer(leaky(block(x * inside)))
        out = self.head(x)
        # Gains on the offsets, and on the track's own swing and slope, which a hall shrinks and delays.
        terms = torch.cat([offsets, features[:, 2:4, :1], inside], 1)
        return CORRECTION_CENTS * (out[:, :GAINS] * terms).sum(1)[:, 0], out[:, GAINS:, 0]
