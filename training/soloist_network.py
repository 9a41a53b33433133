"""The soloist network: a harmonic convolution, then a U-Net over time.

Tensors are [batch, channel, row, pitch], and a row is 20 ms.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from corpus import LOWEST_MIDI, SEMITONES, Family
from spectral_features import CHANNELS, LOWEST_BAND_MIDI
from tensors import leaky

# The lowest of each run of partials an octave apart, in semitones above the fundamental, and the
# run's length. They cover harmonics 1 to 10 and 12, and 1/2 and 3/2, which betray an octave error.
PARTIAL_RUNS = ((-12, 5), (7, 4), (28, 2), (34, 1), (38, 1))
REGISTER_SIGMA_SEMITONES = 10
FINE, WIDE = 32, 64
# The head's channels. Those with three have one for each third of the semitone.
SOLOIST, VIBRATO, FAMILY, START, ANYONE = slice(0, 3), slice(3, 6), slice(6, 10), 10, slice(11, 14)


def repeat_frames(x: Tensor, times: int) -> Tensor:
    return functional.interpolate(x, scale_factor=(times, 1))


class SeparableBlock(nn.Module):
    def __init__(self, dilation: int) -> None:
        super().__init__()
        self.time = nn.Conv2d(WIDE, WIDE, (3, 1), padding=(dilation, 0), dilation=(dilation, 1))
        self.pitch = nn.Conv2d(WIDE, WIDE, (1, 3), padding=(0, 1))

    def forward(self, x: Tensor) -> Tensor:
        return leaky(x + self.pitch(leaky(self.time(x))))


class ContextBlock(nn.Module):
    """Compares each pitch with its neighbours in time and with the strongest of all pitches."""

    def __init__(self, dilation: int) -> None:
        super().__init__()
        self.local = nn.Conv2d(WIDE, WIDE, 3, padding=(dilation, 1), dilation=(dilation, 1))
        self.rivals = nn.Conv2d(WIDE, WIDE, (3, 1), padding=(dilation, 0), dilation=(dilation, 1))
        self.out = nn.Conv2d(WIDE, WIDE, 1)

    def forward(self, x: Tensor) -> Tensor:
        strongest = functional.max_pool2d(x, (1, SEMITONES))
        return x + torch.as_tensor(self.out(leaky(self.local(x) + self.rivals(strongest))))


class SoloistNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.stem = nn.ModuleList([nn.Conv2d(CHANNELS, 16, 3, padding=1), nn.Conv2d(16, 8, 3, padding=1)])
        self.partials = nn.ModuleList(
            nn.Conv2d(24, FINE, (1, count), dilation=(1, 12)) for _, count in PARTIAL_RUNS
        )
        self.register = nn.Parameter(torch.zeros(FINE, 1, SEMITONES))
        self.down = nn.Conv2d(FINE, WIDE, (2, 1), stride=(2, 1))
        self.encoder = SeparableBlock(1)
        self.hint = nn.Conv2d(len(Family) + 1, WIDE, 1)
        self.context = nn.ModuleList(ContextBlock(dilation) for dilation in (1, 2, 4, 8, 12, 3))
        self.rivals = nn.Conv2d(WIDE, WIDE, 1)
        self.decoder = SeparableBlock(2)
        self.up = nn.Conv2d(WIDE, FINE, 1)
        self.merge = nn.Conv2d(FINE, FINE, 3, padding=1)
        self.head = nn.Conv2d(FINE, ANYONE.stop, 1)
        nn.init.constant_(torch.as_tensor(self.head.bias), -4)

    def forward(self, features: Tensor, family: Tensor, register_midi: Tensor) -> Tensor:
        """Logits for each semitone. `family` is one-hot for a named soloist, and else 0."""
        midi = LOWEST_MIDI + torch.arange(SEMITONES, device=family.device)
        distances = (midi - register_midi) / REGISTER_SIGMA_SEMITONES
        register = family.sum(1, True) * (2 * torch.exp(-distances * distances / 2) - 1)
        hint = torch.cat([family[..., None].expand(-1, -1, SEMITONES), register[:, None]], 1)[:, :, None]
        x = features
        for layer in self.stem:
            x = leaky(layer(x))
        batch, _, frames, _ = x.shape
        folded = x.permute(0, 2, 3, 1).reshape(batch, frames, SEMITONES, 24).permute(0, 3, 1, 2)
        fine: Tensor = self.register
        for (lowest, count), layer in zip(PARTIAL_RUNS, self.partials, strict=True):
            first = lowest + LOWEST_MIDI - LOWEST_BAND_MIDI
            fine = layer(functional.pad(folded, (-first, first + 12 * (count - 1)))) + fine
        fine = leaky(fine)
        middle = self.encoder(leaky(self.down(fine)))
        coarse = functional.avg_pool2d(middle, (4, 1)) + self.hint(hint)
        for block in self.context:
            coarse = block(coarse)
        rivals = self.rivals(functional.max_pool2d(middle, (1, SEMITONES)))
        middle = self.decoder(middle + repeat_frames(coarse, 4) + rivals)
        fine = leaky(fine + repeat_frames(self.up(middle), 2))
        return torch.as_tensor(self.head(leaky(self.merge(fine))))


def unfold(logits: Tensor) -> Tensor:
    """From [batch, 3, row, semitone] to [batch, row, bin]."""
    return logits.permute(0, 2, 3, 1).flatten(2)
