"""Fits probabilities and margins to labelled cases, and prints stated against observed."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

import perceptron
from calibration_cases import Case
from perceptron import Perceptron

# Each model's outputs: a logit, and for some the logarithms of the two margins.
OUTPUTS = {"passage": 3, "straight": 1, "templates": 3}
COVERAGE = 0.9
# Errors far below the tables' last decimals are all alike.
ERROR_FLOORS = (0.002, 0.002)
TEST_CASES = 8
BANDS = (0, 0.5, 0.7, 0.8, 0.9, 0.97, 1)


def inputs_of(cases: list[Case]) -> Tensor:
    return torch.from_numpy(np.stack([case.features for case in cases]))


def errors_of(cases: list[Case]) -> Tensor:
    return torch.tensor([(case.rate_error_hz, case.extent_error_share) for case in cases]).float()


def fit(cases: list[Case], outputs: int) -> Perceptron:
    right = torch.tensor([case.right for case in cases]).float()
    log_errors = (errors_of(cases).abs() + torch.tensor(ERROR_FLOORS)).log()

    def loss(out: Tensor, chosen: Tensor) -> Tensor:
        total = functional.binary_cross_entropy_with_logits(out[:, 0], right[chosen])
        if outputs == 1:
            return total
        known = log_errors[chosen].isfinite()
        excess = (log_errors[chosen].nan_to_num() - out[:, 1:]) * known
        pinball = torch.maximum(COVERAGE * excess, (COVERAGE - 1) * excess)
        return total + pinball.sum(1).mean()

    start = torch.cat([torch.zeros(1), log_errors.nanquantile(COVERAGE, 0).nan_to_num()])
    return perceptron.fit(inputs_of(cases), start[:outputs], loss)


@torch.no_grad()
def predicted(model: Perceptron, cases: list[Case]) -> Tensor:
    """[case, the probability and any margins]"""
    out = model(inputs_of(cases))
    return torch.cat([out[:, :1].sigmoid(), out[:, 1:].exp()], 1)


def grouped(cases: list[Case], key: Callable[[Case], str]) -> dict[str, list[Case]]:
    groups = defaultdict(list)
    for case in cases:
        groups[key(case)].append(case)
    return dict(sorted(groups.items()))


def report(name: str, model: Perceptron, cases: list[Case]) -> Iterator[str]:
    """For each band of confidence: the cases, their mean confidence and the share that is right."""
    for source, some in {"all": cases, **grouped(cases, lambda case: case.source)}.items():
        out, right = predicted(model, some), torch.tensor([case.right for case in some]).float()
        line = f"{name:9} {source:18}"
        for low, high in zip(BANDS, BANDS[1:], strict=False):
            band = (out[:, 0] >= low) & (out[:, 0] < high)
            line += f" | {int(band.sum()):4} {out[band, 0].mean():.2f} {right[band].mean():.2f}"
        errors = errors_of(some).abs()
        for column in range(1, out.shape[1]):
            given = errors[:, column - 1].isfinite() & (out[:, 0] >= BANDS[1])
            within = (errors[given, column - 1] <= out[given, column]).float().mean()
            line += f" | within {within:.2f} of median {out[given, column].median():.3f}"
        yield line


def untrained(models: dict[str, int]) -> dict[str, Tensor]:
    return {
        f"{name}.{key}": value
        for name, outputs in models.items()
        for key, value in perceptron.untrained(outputs).items()
    }


def fitted(
    models: dict[str, int], training: list[Case], validation: list[Case]
) -> tuple[dict[str, Tensor], dict[str, Tensor]]:
    """The weights, and some cases for the test that holds Java to PyTorch."""
    tensors: dict[str, Tensor] = {}
    test: dict[str, Tensor] = {}
    for name, outputs in models.items():
        own, held_out = ([case for case in cases if case.model == name] for cases in (training, validation))
        model = fit(own, outputs)
        for title, cases in (("Training", own), ("Held out", held_out)):
            print(title, *report(name, model, cases), sep="\n", flush=True)
        tensors |= {f"{name}.{key}": value for key, value in model.state_dict().items()}
        inputs = inputs_of(own[:: len(own) // TEST_CASES][:TEST_CASES])
        test |= {f"{name}.inputs": inputs, f"{name}.outputs": model(inputs)}
    return tensors, test
