"""The coarse F0 tracks that the refiner learns along: as [batch, frame], and 0 in rests."""

import torch
from torch import Tensor
from torch.nn import functional

from corpus import BINS
from harmonic_features import swing
from labels import Label
from pool import FRAMES
from soloist_network import ANYONE, SOLOIST, VIBRATO, unfold
from soloist_task import bins_midi
from tensors import chance, smoothed, uniform, widened


def filled(track: Tensor) -> Tensor:
    """Each frame of a rest takes the nearest pitch."""
    frames = torch.arange(FRAMES)
    before = torch.where(track > 0, frames, -9999).cummax(1).values
    after = torch.where(track > 0, frames, 9999).flip(1).cummin(1).values.flip(1)
    nearest = torch.where(frames - before <= after - frames, before, after)
    return track.gather(1, nearest.clamp(0, FRAMES - 1)).clamp(min=20)


def decoded(probabilities: Tensor, least: float) -> Tensor:
    """Support from the rows around stands in for Viterbi's search."""
    widest = functional.max_pool1d(probabilities, 9, 1, 4)[:, None]
    support = functional.avg_pool2d(widest, (9, 1), 1, (4, 0))[:, 0]
    path = ((probabilities + 1e-4) * (support + 1e-4) ** 2).argmax(2, True)
    around = (path + torch.arange(-2, 3)).clamp(0, BINS - 1)
    weights = probabilities.gather(2, around) + 1e-12
    midi = (weights * bins_midi()[around]).sum(2) / weights.sum(2)
    a, b, c, d = functional.pad(midi[:, None], (1, 2), "replicate")[:, 0].unfold(1, 4, 1).unbind(2)
    a, d = torch.where((a - b).abs() < 2, a, b), torch.where((d - c).abs() < 2, d, c)
    between = torch.where((c - b).abs() < 2, (9 * (b + c) - a - d) / 16, c)
    sounding = smoothed(weights.sum(2), 2) > least
    return (torch.stack([midi, between], 2) * sounding[..., None]).flatten(1)


def of_network(logits: Tensor) -> Tensor:
    """The soloist's, or at times the strongest ridge of anyone's vibrato."""
    pitches = unfold(logits[:, SOLOIST])
    track = decoded(functional.pad(pitches, (0, 1)).softmax(2)[..., :-1], 0.25)
    ridge = decoded(unfold(logits[:, VIBRATO]).sigmoid(), 0.2)
    track = torch.where(chance(len(track), 0.17) & ((ridge > 0).sum(1, True) > 40), ridge, track)
    # A periodicity tracker follows drums and drones too.
    return torch.where((track > 0).sum(1, True) > 40, track, decoded(pitches.softmax(2), 0))


def degraded(player: Tensor, most_noise_semitones: float) -> Tensor:
    """A player's true track as another tracker might give it."""
    n, pitch = len(player), player[:, Label.FILLED_MIDI]
    pitch = torch.where(chance(n, 0.5), pitch, player[:, Label.EXACT_MIDI])
    white = torch.randn(n, FRAMES) * most_noise_semitones * 100 ** -torch.rand(n, 1)
    noise = torch.where(chance(n, 0.5), 2 * smoothed(white, 1.2), 3.7 * smoothed(white, 4))
    lost = chance(n, 0.4) * uniform(n, 0, 4 * most_noise_semitones) * swing(pitch[:, None])[:, 0]
    return (pitch - lost + noise) * (player[:, Label.MIDI] != 0) * (pitch > 0)


def of_score(player: Tensor) -> Tensor:
    """Level notes, a little early or late and out of tune, as an aligned score gives them. Some are wrong."""
    n = len(player)
    late = 4 * smoothed(torch.randn(n, FRAMES), 15) * uniform(n, 0, 7)
    frames, played = torch.arange(FRAMES), player[:, Label.NOTE_MIDI]
    # A note is often written longer than it is played, and a room rings on in its place.
    last = torch.where(played > 0, frames, 0).cummax(1).values
    written = played.gather(1, last) * (frames - last <= chance(n, 0.7) * uniform(n, 20, 90))
    notes = written.gather(1, (frames - late).long().clamp(0, FRAMES - 1))
    out_of_tune = torch.sin(997 * notes) * uniform(n, 0, 0.2)
    # The sine of a note's pitch serves as a random number that stays the same throughout the note.
    wrong = (torch.sin(991 * notes) > 0.93) * (torch.sin(983 * notes) * uniform(n, 1, 8)).round()
    return filled((notes + out_of_tune + wrong) * (notes > 0)) * widened(notes > 0, 9)


def of_known_notes(logits: Tensor, written: Tensor) -> Tensor:
    """The likeliest pitch near each written one, with the prior of `Posteriorgram.near`."""
    soloist = functional.pad(unfold(logits[:, SOLOIST]), (0, 1)).softmax(2)[..., :-1]
    heard = soloist + unfold(logits[:, ANYONE]).sigmoid() + unfold(logits[:, VIBRATO]).sigmoid() + 1e-3
    off_semitones = (bins_midi() - filled(written)[:, ::2, None]).abs()
    prior = -(((off_semitones - 0.6).clamp(min=0) / 0.5) ** 2) / 2
    return decoded((heard.log() + prior).softmax(2), 0) * (written > 0)
