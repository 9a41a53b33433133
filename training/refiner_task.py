"""The refiner's inputs and loss. Its tracks come from the soloist network, so it knows their faults."""

import math

import torch
from torch import Tensor, fft

import coarse_tracks
from corpus import FRAME_RATE_HZ, HOP_SAMPLES, UNKNOWN
from harmonic_features import HARMONICS, HarmonicFeatures
from labels import NO, UNSURE, YES, Label
from pool import FRAMES, KEPT, PLAYERS, Batch
from refiner_network import OUTPUTS
from soloist_task import spread_starts
from tensors import chance, cross_entropy, mean, smoothed, widened

# The refiner sees so far into a rest.
MARGIN_FRAMES = 12
SAME_PITCH_SEMITONES = 0.9
MARGIN_SHARE = 0.9
# A margin is given for a passage of this length, and falls with a power of the length.
MARGIN_PASSAGE_FRAMES = 50
MARGIN_POWERS = {"rate_margin": 1, "extent_margin": 0.5}
PASSAGES = 4


def targets(players: Tensor, guide: Tensor, inside: Tensor) -> Batch:
    """Those of whichever player the track follows. The first prevails."""
    rows = (Label.EXACT_MIDI, Label.VIBRATO, Label.NOTE_VIBRATO, Label.SLIDE, Label.START)
    found = {row: torch.where(inside, NO, UNSURE) for row in rows}
    known, unknown = torch.zeros_like(inside), torch.zeros_like(inside)
    for own in players.flip(1).unbind(1):
        near = (own[:, Label.FILLED_MIDI] - guide).abs()
        follows = (near < SAME_PITCH_SEMITONES) & (own[:, Label.MIDI] > 0) & inside
        follows = follows & (follows.sum(1, True) >= 15)
        known, unknown = known | follows, unknown | ((own[:, Label.MIDI] == UNKNOWN) & (near < 3))
        for row in rows:
            taken = follows if row == Label.EXACT_MIDI else widened(follows, 7) & inside
            found[row] = torch.where(taken, own[:, row], found[row])
    unknown = (unknown & ~known) | ~inside
    return {
        "guide_cents": 100 * (guide - guide.mean(1, True)),
        "error_cents": 100 * (found[Label.EXACT_MIDI] - guide) * known,
        "known": known.float(),
        "presence": torch.where(unknown, UNSURE, known.float()),
        "vibrato": torch.where(unknown, UNSURE, found[Label.VIBRATO]),
        "note_vibrato": torch.where(known, found[Label.NOTE_VIBRATO], UNSURE),
        "slide": torch.where(unknown, UNSURE, found[Label.SLIDE]),
        "start": found[Label.START],
    }


def inputs(features: HarmonicFeatures, scenes: Batch, samples: Tensor, logits: Tensor) -> Batch:
    n, players = len(samples), scenes["players"]
    count = (players[:, :, Label.MIDI] > 0).any(2).sum(1, True)
    # A known note of an ensemble must be its own player's, and comes with its neighbours.
    scored = ((count > 1) & chance(n, 0.25)) | ((count > 0) & chance(n, 0.05)) | scenes["among_equals"]
    chosen = torch.arange(PLAYERS) == (torch.rand(n, 1) * count).long() * scored
    player = (players * chosen[..., None, None]).sum(1)
    soundless = chance(n, 0.06) & ~scored
    track = torch.where(
        chance(n, 0.14) | scored, coarse_tracks.degraded(player, 0.06), coarse_tracks.of_network(logits)
    )
    track = torch.where(scored & chance(n, 0.5), coarse_tracks.of_score(player), track)
    track = torch.where(soundless, coarse_tracks.degraded(player, 0.03), track)
    everyone = players.flatten(0, 1)
    level = chance(len(everyone), 0.3)
    neighbours = torch.where(level, coarse_tracks.of_score(everyone), coarse_tracks.degraded(everyone, 0.06))
    neighbours = neighbours.view(n, PLAYERS, FRAMES) * (scored & ~chosen)[..., None]
    followed = players * (chosen | ~scored)[..., None, None]
    return along(features, samples * ~soundless, track, neighbours, followed) | {"corrected": ~soundless}


def along(
    features: HarmonicFeatures, samples: Tensor, track: Tensor, neighbours: Tensor, players: Tensor
) -> Batch:
    """The features along a track, and the targets of the players that it may follow."""
    guide, inside = coarse_tracks.filled(track), widened(track > 0, 2 * MARGIN_FRAMES + 1)
    kept = samples[:, KEPT.start * HOP_SAMPLES : KEPT.stop * HOP_SAMPLES]
    planes = (
        features(kept, guide, neighbours, torch.arange(1.0, HARMONICS + 1)).features * inside[:, None, None]
    )
    return targets(players, guide, inside) | {
        "features": planes.contiguous(memory_format=torch.channels_last)
    }


def swing(cents: Tensor, mask: Tensor) -> Tensor:
    centre = smoothed(cents * mask, 7) / (smoothed(mask, 7) + 1e-4)
    return smoothed((cents - centre) * mask, 1.2)


def passage_figures(cents: Tensor, passages: Tensor, trimmed_frames: Tensor) -> tuple[Tensor, Tensor]:
    """The rate in Hz and the log extent of each passage, less some frames at either end."""
    swings = swing(cents[:, None] * passages, passages)
    analytic = fft.ifft(fft.rfft(swings), FRAMES)
    turned = (analytic.roll(-1, 2) * analytic.conj()).angle() * FRAME_RATE_HZ / (2 * math.pi)
    since, until = passages.cumsum(2), passages.flip(2).cumsum(2).flip(2)
    since, until = (since - trimmed_frames[0]).clamp(min=0), (until - trimmed_frames[1]).clamp(min=0)
    # A parabola over the phase's steps gives the slope of its least-squares line.
    parabola, box = since * until * passages + 1e-9, (since * until > 0) * passages + 1e-9
    extent = ((swings * swings * box).sum(2) / box.sum(2) + 0.01).log() / 2
    return (turned * parabola).sum(2) / parabola.sum(2), extent


def margin_figures(
    cents: Tensor, true_cents: Tensor, swinging: Tensor, given: Batch, outputs: Batch
) -> Batch:
    """Pinball losses on a few passages of each scene, whose edges another reading would put elsewhere."""
    n = len(cents)
    numbers = ((swinging == 0) | (given["start"] > 0)).cumsum(1)
    anchors = (torch.rand(n, PASSAGES, FRAMES) * swinging[:, None]).argmax(2)
    passages = (numbers[:, None] == numbers.gather(1, anchors)[..., None]) * swinging[:, None]
    lengths = passages.sum(2)
    edges = 3 + torch.rand(2, 2, n, PASSAGES, 1) * (lengths[..., None] / 4).clamp(max=30)
    rate_hz, extent = passage_figures(cents, passages, edges[0])
    true_hz, true_extent = passage_figures(true_cents, passages, edges[1])
    errors = {"rate_margin": (rate_hz - true_hz).abs(), "extent_margin": (extent - true_extent).abs()}
    # A long passage is drawn more often, and is still only one note.
    figures, weights = {}, (lengths >= 28) * MARGIN_PASSAGE_FRAMES / lengths.clamp(min=28)
    for name, error in errors.items():
        margin = (outputs[name][:, None] * passages).sum(2) / lengths.clamp(min=1)
        margin = margin - MARGIN_POWERS[name] * (lengths.clamp(min=1) / MARGIN_PASSAGE_FRAMES).log()
        short = (error + 0.003).log() - margin
        figures[name] = mean(torch.maximum(MARGIN_SHARE * short, (MARGIN_SHARE - 1) * short), weights)
        figures[f"within_{name}"] = ((short < 0) * weights).sum() / (weights.sum() + 1e-6)
        figures[f"usual_{name}"] = ((margin * weights).sum() / (weights.sum() + 1e-6)).exp()
    return figures


def loss(correction: Tensor, logits: Tensor, given: Batch) -> tuple[Tensor, Batch]:
    outputs = dict(zip(OUTPUTS, logits.unbind(1), strict=True))
    correction = correction * given["corrected"]
    known, wanted = given["known"], given["error_cents"]
    cents, true_cents = given["guide_cents"] + correction, given["guide_cents"] + wanted
    swinging = known * (given["vibrato"] == YES)

    def extent(of_cents: Tensor) -> Tensor:
        return (2 * smoothed(swing(of_cents, swinging) ** 2, 16) / (smoothed(swinging, 16) + 1e-4) + 4).sqrt()

    true_extent = extent(true_cents)
    figures = {
        "pitch": mean(torch.log1p((correction - wanted).abs() / 4), known),
        "shape": mean(swing(correction - wanted, swinging).abs() / (true_extent + 4), swinging),
        # The most likely contour is too flat wherever its phase is in doubt, so the extent has its own loss.
        "extent": mean((extent(cents) / true_extent).log().abs(), swinging),
    }
    for name in ("vibrato", "presence", "note_vibrato", "slide"):
        figures[name] = mean(cross_entropy(outputs[name], given[name]), given[name] != UNSURE)
    starts = spread_starts(given["start"])
    figures["start"] = mean(cross_entropy(outputs["start"], starts), given["start"] != UNSURE)
    figures |= margin_figures(cents.detach(), true_cents, swinging, given, outputs)
    weights = {"pitch": 1, "shape": 3, "extent": 3, "vibrato": 1.3, "presence": 0.4, "note_vibrato": 0.6}
    weights |= {"slide": 1.5, "start": 5, "rate_margin": 0.5, "extent_margin": 0.5}
    return torch.stack([weight * figures[name] for name, weight in weights.items()]).sum(), figures
