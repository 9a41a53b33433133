"""The soloist network's input, from samples. It is exported with the network."""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from corpus import BINS, BINS_PER_SEMITONE, HOP_SAMPLES, RATE_HZ, midi_to_hz
from tensors import tensor

CHANNELS = 8
LOWEST_BAND_MIDI = 37
ROW_SAMPLES = 2 * HOP_SAMPLES
# Samples before the first row's centre, and after the last row's end.
MARGIN_SAMPLES = 768
# 96, 48 and 24 ms.
WINDOW_SAMPLES = (1536, 768, 384)
BLOCK_SAMPLES = 32
MEAN_ROWS = 25
FLOOR = 1e-6
BANDS_HZ = midi_to_hz(LOWEST_BAND_MIDI + (np.arange(BINS) - 1) / BINS_PER_SEMITONE)
# Each run of bands reads only its own bins of the spectrum.
BAND_RUNS = (slice(0, 132), slice(132, 168), slice(168, 204), slice(204, BINS))


class Spectrogram(nn.Module):
    """A Fourier transform in two matrix products, which ONNX Runtime does far faster than its own."""

    window: Tensor
    across: Tensor
    within: Tensor
    blocks: Tensor

    def __init__(self, length: int) -> None:
        super().__init__()
        self.size = length * 4 // 3
        residues = np.arange(self.size // BLOCK_SAMPLES)
        hann = np.sin(np.pi * (np.arange(length) + 0.5) / length) ** 2
        blocks = np.arange(length // BLOCK_SAMPLES)
        across = np.exp(-2j * np.pi * np.outer(residues, blocks) / len(residues))
        bins = residues[:, None, None] + len(residues) * np.arange(BLOCK_SAMPLES // 2)
        within = np.exp(-2j * np.pi * np.arange(BLOCK_SAMPLES)[:, None] * bins / self.size)
        constants = {
            "window": tensor(hann * np.sqrt(2) / hann.sum()).view(-1, 1, BLOCK_SAMPLES),
            "across": tensor(np.stack([across.real, across.imag])),
            "within": tensor(
                np.stack(
                    [
                        np.concatenate([within.real, within.imag], 2),
                        np.concatenate([-within.imag, within.real], 2),
                    ]
                )
            ),
            "blocks": torch.tensor(blocks + (MARGIN_SAMPLES - length // 2) // BLOCK_SAMPLES)[:, None],
        }
        for name, constant in constants.items():
            self.register_buffer(name, constant, persistent=False)

    def forward(self, samples: Tensor, row_blocks: Tensor) -> Tensor:
        """Powers, as [row, bin]. `row_blocks` has the first block of each row's margin."""
        frames = samples.reshape(-1, BLOCK_SAMPLES)[self.blocks + row_blocks] * self.window
        flat, residues = frames.flatten(1), self.size // BLOCK_SAMPLES
        real, imaginary = ((self.across[i] @ flat).view(residues, -1, BLOCK_SAMPLES) for i in (0, 1))
        spectra: Tensor = real @ self.within[0] + imaginary @ self.within[1]
        squares = (spectra * spectra).chunk(2, 2)
        return (squares[0] + squares[1]).permute(1, 2, 0).reshape(-1, self.size // 2)


class Filterbank(nn.Module):
    """Triangles on the log-frequency axis, each at least one bin of the transform wide."""

    def __init__(self, size: int) -> None:
        super().__init__()
        centres = BANDS_HZ * size / RATE_HZ
        widths = np.maximum(1, centres * (2 ** (1 / 36) - 1))
        weights = np.maximum(0, 1 - np.abs(np.arange(size // 2)[:, None] - centres) / widths)
        self.bins = []
        for i, run in enumerate(BAND_RUNS):
            used = np.flatnonzero(weights[:, run].any(axis=1))
            self.bins.append(slice(int(used[0]), int(used[-1]) + 1))
            self.register_buffer(f"run{i}", tensor(weights[self.bins[-1], run]), persistent=False)

    def forward(self, spectra: Tensor) -> Tensor:
        return torch.cat(
            [spectra[:, bins] @ run for bins, run in zip(self.bins, self.buffers(), strict=True)], 1
        )


class SpectralFeatures(nn.Module):
    bands_hz: Tensor

    def __init__(self) -> None:
        super().__init__()
        self.spectrograms = nn.ModuleList(Spectrogram(length) for length in WINDOW_SAMPLES)
        self.banks = nn.ModuleList(Filterbank(length * 4 // 3) for length in WINDOW_SAMPLES)
        self.register_buffer("bands_hz", tensor(BANDS_HZ), persistent=False)

    def offset(self, powers: Tensor, bands: Tensor, bank: nn.Module, size: int) -> Tensor:
        """A peak's log power is nearly a parabola, so its slope gives the distance to the top."""
        logs = (powers + FLOOR).log()
        slope = functional.pad((logs[:, 2:] - logs[:, :-2]).clamp(-8, 8), (1, 1))
        peak_hz = (torch.arange(size // 2).float() + 0.32 * slope) * (RATE_HZ / size)
        moment: Tensor = bank(powers * peak_hz) - self.bands_hz * bands
        return (moment / (bands + FLOOR) * (36 / float(np.log(2)) / self.bands_hz)).clamp(-2, 2)

    def forward(self, samples: Tensor, gains: Tensor) -> Tensor:
        """[batch, channel, row, band]: three log powers, two of them less their running mean, the offset
        of the instantaneous frequency from the band at two resolutions, and that offset's change.

        `gains` multiply each row's power, so that the recording's level does not matter.
        """
        batch, rows = gains.shape
        starts = torch.arange(batch)[:, None] * samples.shape[1] + torch.arange(rows) * ROW_SAMPLES
        levels, offsets = [], []
        for spectrogram, bank, length in zip(self.spectrograms, self.banks, WINDOW_SAMPLES, strict=True):
            powers = spectrogram(samples, starts.flatten() // BLOCK_SAMPLES) * gains.reshape(-1, 1)
            bands = bank(powers)
            levels.append(((bands + FLOOR).log() * float(0.5 / np.log(10)) + 1.5).view(batch, 1, -1, BINS))
            if length > min(WINDOW_SAMPLES):
                offsets.append(self.offset(powers, bands, bank, length * 4 // 3).view(batch, 1, -1, BINS))
        fine = torch.cat(levels[:2], 1)
        sums = functional.pad(fine, (0, 0, MEAN_ROWS // 2 + 1, MEAN_ROWS // 2), "replicate").cumsum(2)
        changes = 2 * fine - (sums[:, :, MEAN_ROWS:] - sums[:, :, :-MEAN_ROWS]) * (2 / MEAN_ROWS)
        around = functional.pad(offsets[1], (0, 0, 1, 1), "replicate")
        slope = around[:, :, 2:] - around[:, :, :-2]
        return torch.cat([*levels, changes, offsets[0] / 2, offsets[1] / 2, slope], 1)
