"""The soloist network's inputs and loss, for a batch of recorded scenes."""

import torch
from torch import Tensor
from torch.nn import functional

from accompaniments import SECTION
from corpus import BINS, BINS_PER_SEMITONE, HOP_SAMPLES, LOWEST_MIDI, REST, SEMITONES, UNKNOWN, Family
from labels import NO, UNSURE, YES, Label
from pool import FIRST_FRAME, FRAMES, Batch
from soloist_network import ANYONE, FAMILY, SOLOIST, START, VIBRATO, unfold
from spectral_features import MARGIN_SAMPLES, SpectralFeatures
from tensors import cross_entropy, mean, uniform

TARGET_SIGMA_SEMITONES = 0.2
RIDGE_SIGMA_SEMITONES = 0.28


def bins_midi() -> Tensor:
    return LOWEST_MIDI + (torch.arange(BINS) - 1) / BINS_PER_SEMITONE


def inputs(features: SpectralFeatures, scenes: Batch, samples: Tensor) -> tuple[Tensor, Tensor, Tensor]:
    n, first = len(samples), FIRST_FRAME * HOP_SAMPLES
    power = torch.lerp(scenes["nominal_power"], samples[:, first:].square().mean(1, True), torch.rand(n, 1))
    gains = (10 ** uniform(n, -0.4, 0.4) / (power + 1e-12)).expand(-1, FRAMES // 2)
    kept = samples[:, first - MARGIN_SAMPLES : first + FRAMES * HOP_SAMPLES + MARGIN_SAMPLES]
    family = ((scenes["family"] == torch.arange(len(Family))) & scenes["named"]).float()
    planes = features(kept, gains).contiguous(memory_format=torch.channels_last)
    return planes, family, scenes["register_midi"] + 4 * torch.randn(n, 1)


def ridge(semitones_apart: Tensor) -> Tensor:
    return torch.exp(-((semitones_apart / RIDGE_SIGMA_SEMITONES).clamp(max=9) ** 2) / 2)


def semitone_of(midi: Tensor) -> Tensor:
    return (midi.round().long() - LOWEST_MIDI).clamp(0, SEMITONES - 1)


def pitch_figures(logits: Tensor, scenes: Batch) -> Batch:
    midi = torch.where(scenes["among_equals"], UNKNOWN, scenes["players"][:, 0, Label.MIDI, ::2])
    voiced, rest = midi > 0, midi == REST
    # The last class is a rest, whose logit is fixed at 0.
    log_p = functional.log_softmax(functional.pad(unfold(logits[:, SOLOIST]), (0, 1)), dim=2)
    distances = ((bins_midi() - midi[..., None]) / TARGET_SIGMA_SEMITONES).clamp(-9, 9)
    target = functional.softmax(-(distances**2) / 2, dim=2)
    at_pitch = semitone_of(midi)[:, None, :, None].expand(-1, len(Family), -1, 1)
    families = logits[:, FAMILY].gather(3, at_pitch)[..., 0].log_softmax(1)
    family = families.gather(1, scenes["family"][:, None].expand(-1, 1, FRAMES // 2))[:, 0]
    sounding = log_p[..., -1].exp() < 0.5
    right = (bins_midi()[log_p[..., :-1].argmax(2)] - midi).abs() < 0.5
    return {
        "pitch": -((target * log_p[..., :-1]).sum(2) * voiced + log_p[..., -1] * rest).mean(),
        "family": -(family * voiced).mean(),
        "right": mean(right & sounding, voiced),
        "false_alarm": mean(sounding, rest),
    }


def spread_starts(labelled: Tensor) -> Tensor:
    """Each over five frames, in which it adds up to 1."""
    return functional.avg_pool1d(functional.avg_pool1d(labelled.clamp(min=0), 3, 1, 1), 3, 1, 1)


def start_loss(logits: Tensor, players: Tensor) -> Tensor:
    """Asked only along each player's pitch."""
    target = 2 * spread_starts(players[:, :, Label.START])[..., ::2]
    rows = players[..., ::2]
    midi = rows[:, :, Label.FILLED_MIDI] + 0.15 * torch.randn_like(target)
    along = logits[:, START].gather(2, semitone_of(midi).mT).mT
    sounds = (rows[:, :, Label.MIDI] != REST) & (rows[:, :, Label.AUDIBLE] > 0)
    weights = (sounds & (rows[:, :, Label.START] != UNSURE)) / (1 + 2 * (torch.arange(len(target[0])) > 0))[
        :, None
    ]
    return mean(cross_entropy(along, target), weights)


def anyones_figures(logits: Tensor, scenes: Batch) -> Batch:
    rows = scenes["players"][..., ::2, None]
    midi, verdict, audible = rows[:, :, Label.MIDI], rows[:, :, Label.VIBRATO], rows[:, :, Label.AUDIBLE] > 0
    apart = (bins_midi() - rows[:, :, Label.FILLED_MIDI]).abs()
    near = apart < 1 + 2 * (midi == UNKNOWN)
    clear, heard = (verdict == YES) & audible, (midi > 0) & audible
    sections = functional.max_pool1d((scenes["roll"] == SECTION).float(), 7, 1, 3) > 0
    doubtful = (((verdict > NO + 0.1) | (verdict == UNSURE)) & ~clear & near).any(1)
    vibrato_target = ridge(torch.where(clear, apart, 9.0).amin(1))
    doubtful = doubtful | (sections & (vibrato_target < 0.01))
    roll = (scenes["roll"] > 0).float()
    keys = torch.maximum(roll, 0.5 * functional.max_pool1d(roll, 3, 1, 1))
    pitch_target = torch.maximum(keys, ridge(torch.where(heard, apart, 9.0).amin(1)))
    labelled = scenes["complete"][..., None] & ~((midi != REST) & ~heard & near).any(1)
    return {
        "vibrato": BINS * (cross_entropy(unfold(logits[:, VIBRATO]), vibrato_target) * ~doubtful).mean(),
        "anyone": BINS * (cross_entropy(unfold(logits[:, ANYONE]), pitch_target) * labelled).mean(),
    }


def loss(logits: Tensor, scenes: Batch) -> tuple[Tensor, Batch]:
    figures = pitch_figures(logits, scenes) | anyones_figures(logits, scenes)
    figures["start"] = start_loss(logits, scenes["players"])
    weights = {"pitch": 1, "vibrato": 0.35, "family": 0.05, "anyone": 0.08, "start": 4}
    return torch.stack([weight * figures[name] for name, weight in weights.items()]).sum(), figures
