"""Learns the network that spots vibrato in a mix. Needs ffmpeg, python3-scipy, python3-torch, 6 GB and an hour.

From the project's root:  python3 training/train.py CORPUS [STEPS]
"""
import json
import sys
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import numpy as np
import torch

import clips
import network

MODEL = clips.ROOT / "src/main/resources/undula/salience/spotter.json"
BUNDLES, CLIPS_PER_BUNDLE, CLIPS_PER_STEP = 36, 250, 4


def bundle(solos, backings, seed):
    rng = np.random.default_rng(seed)
    samples, labels = zip(*(clips.clip(rng, solos, backings) for _ in range(CLIPS_PER_BUNDLE)))
    return list(zip(clips.pictures(samples), labels))


def learn(examples, steps):
    """Muon for the matrices, which halves the steps that Adam needs; Adam for the rest."""
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    rng, model, losses = np.random.default_rng(0), network.Network(), []
    momenta = {values: torch.zeros_like(values) for values in model.parameters() if values.dim() == 4 and len(values) > 1}
    adam = torch.optim.Adam([values for values in model.parameters() if values not in momenta], betas=(0.9, 0.99))
    for step in range(steps):
        pictures, labels = map(np.stack, zip(*(examples[i] for i in rng.integers(0, len(examples), CLIPS_PER_STEP))))
        loss = network.loss(model(pictures), labels)
        model.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(model.parameters(), 1)
        pace = min((step + 1) / 30, 1 - step / steps)
        adam.param_groups[0]["lr"] = 0.004 * pace
        adam.step()
        with torch.no_grad():
            for values, momentum in momenta.items():
                momentum.lerp_(values.grad, 0.05)
                left, _, right = torch.linalg.svd(values.grad.lerp(momentum, 0.95).flatten(1), full_matrices=False)
                values -= 0.013 * pace * ((left @ right).view(values.shape) + 0.03 * values)
        losses.append(loss.item())
        if len(losses) % 500 == 0:
            print(f"step {len(losses)}: loss {np.mean(losses[-500:]):.3f}", flush=True)
    return model


def main(corpus, steps):
    with Pool() as pool:
        examples = sum(pool.imap(partial(bundle, *clips.sources(corpus)), range(BUNDLES)), [])
    content = {"format": "undula-spotter", "format_version": 1, **learn(examples, steps).stored()}
    MODEL.parent.mkdir(exist_ok=True)
    MODEL.write_text(json.dumps(content, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 14000)
