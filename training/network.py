"""The network that undula.salience.Spotter runs. Its values are indexed by clip, channel, time and pitch."""
import numpy as np
import torch
from torch import nn
from torch.nn import functional

BINS, FUNDAMENTALS, BINS_PER_OCTAVE, LOWEST_HZ = 256, 192, 36, 55
# What lies between the harmonics tells a fundamental from the octave and the twelfth above it.
RATIOS = [*range(1, 17), 1 / 3, 1 / 2, 2 / 3, 4 / 3, 3 / 2, 5 / 2]
SHIFTS = [round(BINS_PER_OCTAVE * np.log2(ratio)) for ratio in RATIOS]
WIDTH = 24


def in_time(inputs, outputs, gap=1):
    return nn.Conv2d(inputs, outputs, (3, 1), dilation=(gap, 1), padding=(gap, 0))


def in_pitch(inputs, outputs):
    return nn.Conv2d(inputs, outputs, (1, 3), padding=(0, 1))


class Network(nn.Module):
    def __init__(self):
        super().__init__()
        self.partials = nn.ModuleList([in_time(18, 16), in_time(16, WIDTH)])
        self.harmonics = nn.Parameter(0.05 * torch.randn(WIDTH, len(SHIFTS)) + 0.15 * (torch.arange(len(SHIFTS)) < 16))
        self.joined = in_pitch(2 * WIDTH, WIDTH)
        self.blocks = nn.ModuleList(in_time(WIDTH, WIDTH, gap) if gap else in_pitch(WIDTH, WIDTH) for gap in (1, 2, 0, 1, 4, 8, 2))
        self.last = nn.Conv2d(WIDTH, 1, 3, padding=1)
        nn.init.constant_(self.last.bias, -6)
        self.combs = torch.stack([torch.diag(torch.ones(BINS - abs(shift)), -shift)[:, :FUNDAMENTALS] for shift in SHIFTS])

    def forward(self, pictures):
        """The log odds of vibrato, for every 40 ms and two thirds of a semitone."""
        clips = len(pictures)
        x = (torch.from_numpy(pictures).view(clips, -1, 18, BINS).transpose(1, 2).contiguous(memory_format=torch.channels_last)) / 24
        for layer in self.partials:
            x = layer(x).relu()
        x = x.transpose(0, 1).reshape(WIDTH, -1, BINS) @ torch.tensordot(self.harmonics, self.combs, 1)
        # Odd bins become channels of their own, which halves the work from here on.
        x = x.view(WIDTH, clips, -1, FUNDAMENTALS // 2, 2).permute(1, 2, 3, 0, 4).flatten(3).permute(0, 3, 1, 2)
        x = self.joined(x).relu()
        for block in self.blocks:
            x = (x + block(x)).relu()
        return self.last(x)[:, 0]

    def stored(self):
        """The content of the product's file."""
        return {"partials": [stored(layer) for layer in self.partials], "harmonicBins": SHIFTS, "harmonics": rounded(self.harmonics),
                "notes": [stored(self.joined), *(stored(block, bypass=True) for block in self.blocks), stored(self.last)]}


def rounded(values):
    return np.round(values.detach().double().numpy(), 4).tolist()


def stored(layer, bypass=False):
    steps, bins = layer.kernel_size
    weights = layer.weight.detach().clone()
    if bypass:
        weights[:, :, steps // 2, bins // 2] += torch.eye(len(weights))
    taps = [(layer.dilation[0] * (step - steps // 2), bin_ - bins // 2) for step in range(steps) for bin_ in range(bins)]
    return {"steps": [tap[0] for tap in taps], "bins": [tap[1] for tap in taps], "weights": rounded(weights.flatten(1)), "biases": rounded(layer.bias)}


def loss(odds, labels):
    """Cross-entropy for each pitch, and for each frame whatever its pitch."""
    hz, marks = torch.from_numpy(labels)[..., 1::4, None].unbind(2)
    position = (BINS_PER_OCTAVE * torch.log2(hz.clamp(min=1) / LOWEST_HZ) - 0.5) / 2
    target = (marks * (1.25 - (position - torch.arange(FUNDAMENTALS // 2)).abs()).clamp(0, 1)).amax(1)
    pitched = functional.binary_cross_entropy_with_logits(odds, target, reduction="none").sum(2).mean()
    return 0.35 * pitched + functional.binary_cross_entropy_with_logits(odds.logsumexp(2), marks.amax(1)[..., 0])
