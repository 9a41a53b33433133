"""Mixes a soloist, other players and a backing in a room, as records have them."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import fft
from scipy.ndimage import gaussian_filter1d, median_filter

import sampler
import stems
from corpus import HOP_SAMPLES, RATE_HZ, REST, SOURCE_RATE_HZ, Corpus, Family, Floats, midi_to_hz
from kernels import additive, interpolate
from melody import CONTROL_STEP_SAMPLES, CONTROL_STEPS, SCENE_FRAMES, SCENE_SAMPLES, log_uniform, wander
from stems import Stem

FFT_SAMPLES = 147456
ROOM_SAMPLES = FFT_SAMPLES - SCENE_SAMPLES
BINS_HZ = np.maximum(fft.rfftfreq(FFT_SAMPLES, 1 / RATE_HZ), 1).astype(np.float32)
BIN_OCTAVES = np.log2(BINS_HZ)


@dataclass(frozen=True)
class Scene:
    """The mix, and its dry stems at their levels in it. A named soloist's instrument is given."""

    samples: Floats
    soloist: Stem
    others: list[Stem]
    named: bool
    nominal_power: float
    kind: str


def amplitude(db: float) -> float:
    return float(10 ** (db / 20))


def unit(samples: Floats) -> Floats:
    return np.asarray(samples / (samples.std() + 1e-6), np.float32)


def at_level(stem: Stem, db: float) -> Stem:
    return replace(stem, samples=stem.samples * np.float32(amplitude(db)))


def equaliser(rng: Generator, depth_db: float) -> Floats:
    knots_db = rng.normal(0, depth_db, 14) + rng.normal(0, depth_db / 3) * (np.arange(14) - 9)
    return np.asarray(np.exp(np.interp(BIN_OCTAVES, np.arange(14), knots_db).astype(np.float32) / 8.686))


def band_limit(low_hz: float, high_hz: float) -> Floats:
    return np.asarray(((1 + (low_hz / BINS_HZ) ** 6) * (1 + (BINS_HZ / high_hz) ** 10)) ** -0.5)


def room_tail(rng: Generator, corpus: Corpus) -> Floats:
    """An impulse response without its direct sound, with an energy of 1."""
    seconds = np.arange(ROOM_SAMPLES) / RATE_HZ
    if rng.random() < 0.6:
        measured = corpus.rooms[rng.integers(len(corpus.rooms))]
        # Stretching moves every resonance, so that a few rooms cannot be learnt by heart.
        tail = interpolate(measured, np.arange(ROOM_SAMPLES) * rng.uniform(0.75, 1.1))
    else:
        decay = np.exp(-6.9 * seconds / log_uniform(rng, 0.4, 3.2))
        tail = rng.standard_normal(ROOM_SAMPLES) * decay * (seconds > rng.uniform(0.003, 0.035))
        tail[rng.integers(60, 1400, 8)] += rng.normal(0, rng.uniform(0, 12), 8)
    return np.asarray(tail / np.sqrt(np.sum(tail * tail) + 1e-12), np.float32)


def drone(rng: Generator, midi: float) -> Floats:
    """Mains hum, or the drone of pipes or a tanpura below the melody."""
    hz = (
        rng.choice([50, 60, 100, 120])
        if rng.random() < 0.35
        else 440 * 2 ** ((midi - rng.uniform(5, 28) - 69) / 12)
    )
    numbers = np.arange(1, int(np.clip(7000 / hz, 1, rng.integers(3, 30))) + 1)
    levels = rng.lognormal(0, 0.6, len(numbers)) / numbers ** rng.uniform(0.4, 1.5)
    levels[1::2] *= rng.choice([1, 2.5])
    pitch_hz = hz * (1 + rng.choice([0, 0.001]) * wander(rng, CONTROL_STEPS, 200))
    amplitudes = np.repeat(levels[:, None], CONTROL_STEPS, axis=1).astype(np.float32)
    return unit(additive(pitch_hz, amplitudes, rng.uniform(0, 7, len(numbers)), CONTROL_STEP_SAMPLES))


def doubling(rng: Generator, soloist_midi: Floats) -> Floats:
    """A straight line an octave or a twelfth below the soloist, who then lies on its harmonics."""
    known = np.flatnonzero(soloist_midi > 0)
    if len(known) == 0:
        return np.zeros(SCENE_SAMPLES, np.float32)
    frames = np.linspace(0, SCENE_FRAMES, CONTROL_STEPS)
    centre = median_filter(gaussian_filter1d(np.interp(frames, known, soloist_midi[known]), 20), 121)
    tuning = np.median(centre - np.round(centre))
    hz = midi_to_hz(np.round(centre - tuning) + tuning - rng.choice([12, 12, 19]))
    numbers = np.arange(1, int(np.clip(7500 / hz.max(), 1, rng.integers(4, 16))) + 1)
    levels = rng.lognormal(0, 0.3, len(numbers)) / numbers ** rng.uniform(0.7, 1.6)
    amplitudes = np.repeat(levels[:, None], CONTROL_STEPS, axis=1).astype(np.float32)
    return unit(additive(hz, amplitudes, rng.uniform(0, 7, len(numbers)), CONTROL_STEP_SAMPLES))


@dataclass(frozen=True)
class SceneMaker:
    corpus: Corpus
    bank: sampler.Bank

    def player(self, rng: Generator) -> Stem:
        choice = rng.random()
        if choice < 0.75:
            return stems.recorded(rng, self.corpus)
        return stems.synthesised(rng) if choice < 0.95 else stems.sampled(rng, self.bank)

    def backing(self, rng: Generator, prefixes: tuple[str, ...]) -> Floats:
        backings = self.corpus.backings
        found = [backings[name] for name in backings if name.startswith(prefixes)] or [*backings.values()]
        weights = np.array([len(samples) for samples in found]) ** 0.7
        samples = found[rng.choice(len(found), p=weights / weights.sum())]
        step = SOURCE_RATE_HZ / RATE_HZ * 2 ** (rng.uniform(-4, 5) / 12)
        start = rng.uniform(0, max(1, len(samples) - step * SCENE_SAMPLES))
        return unit(interpolate(samples, start + step * np.arange(SCENE_SAMPLES)))

    def section(self, rng: Generator, total_db: float, frames: int = SCENE_FRAMES) -> list[Stem]:
        """Orchestral players, mostly strings, each well below the soloist."""
        count = rng.integers(2, 6)
        families = [Family.BOWED if rng.random() < 0.9 else Family.WIND for _ in range(count)]
        return [
            at_level(
                stems.recorded(rng, self.corpus, family, frames),
                min(-4, total_db - 10 * np.log10(count) + rng.normal(0, 1.5)),
            )
            for family in families
        ]

    def accompaniment(self, rng: Generator, kind: str, soloist: Stem) -> Floats:
        """All that has no labelled pitch."""
        samples: Floats = np.zeros(SCENE_SAMPLES, np.float32)
        db = rng.uniform(3, 15) if rng.random() < 0.3 else rng.triangular(-14, 0, 4)
        if kind == "band":
            samples = amplitude(db) * self.backing(rng, ("band",))
        elif kind == "classical":
            samples = amplitude(min(db, 7)) * self.backing(rng, ("classical", "orchestra"))
        elif kind == "piano":
            samples = amplitude(db) * self.backing(rng, ("piano",))
        elif kind == "counterpoint":
            samples = amplitude(db) * unit(sampler.counterpoint(rng, self.bank))
        elif kind == "chords":
            samples = amplitude(db) * unit(sampler.chords(rng, self.bank, soloist.midi))
        elif kind == "section" and rng.random() < 0.3:
            samples = amplitude(rng.uniform(-14, -3)) * self.backing(rng, ("classical", "orchestra"))
        elif kind == "drone":
            samples = amplitude(rng.uniform(-20, 3)) * drone(rng, soloist.register_midi())
        elif kind == "doubling":
            samples = amplitude(rng.uniform(-9, 2)) * doubling(rng, soloist.midi)
        elif kind == "drums":
            strokes = (
                unit(sampler.drum_strokes(rng, self.bank))
                if rng.random() < 0.6
                else self.backing(rng, ("drums",))
            )
            samples = amplitude(rng.uniform(-12, 3)) * strokes
        if kind in ("band", "chords") and rng.random() < 0.15:
            samples = samples + amplitude(rng.uniform(-12, 0)) * self.backing(rng, ("drums",))
        return samples

    def scene(self, rng: Generator) -> Scene:
        kinds = {
            "none": 7,
            "band": 15,
            "classical": 9,
            "doubling": 3,
            "piano": 9,
            "counterpoint": 9,
            "chords": 14,
            "section": 22,
            "duet": 5,
            "drone": 5,
            "drums": 2,
        }
        kind = str(rng.choice([*kinds], p=np.array([*kinds.values()]) / 100))
        soloist = (
            stems.recorded(rng, self.corpus, Family.VOICE)
            if kind == "band" and rng.random() < 0.4
            else self.player(rng)
        )
        if kind == "section" and rng.random() < 0.2:
            soloist = stems.recorded(rng, self.corpus, Family.WIND)
        if kind in ("section", "drone") and rng.random() < 0.35:
            soloist = stems.with_rest(rng, soloist)
        named = rng.random() < 0.3 or (soloist.family == Family.PLUCKED and kind != "none")
        others = self.section(rng, rng.uniform(-8, 1)) if kind == "section" else []
        if kind == "duet":
            partner = self.player(rng)
            apart = abs(partner.register_midi() - soloist.register_midi())
            named = rng.random() < 0.6 and (partner.family != soloist.family or apart > 12)
            if not named and partner.register_midi() > soloist.register_midi():
                soloist, partner = partner, soloist
            others = [at_level(partner, rng.uniform(-6, 6) if named else rng.uniform(-9, 0))]
        if kind not in ("duet", "doubling") and rng.random() < (0.3 if kind in ("drone", "drums") else 0.06):
            soloist = replace(soloist, samples=0 * soloist.samples, midi=np.full(SCENE_FRAMES, REST))
            others = []
        backing = self.accompaniment(rng, kind, soloist) + sum(other.samples for other in others)
        samples = record(rng, self.corpus, soloist.samples, backing)
        absent = not soloist.samples.any()
        power = float(np.mean(backing**2)) + (1e-4 if absent else 0.8)
        return Scene(samples, soloist, others, named, power, kind)


def recoloured(rng: Generator, samples: Floats) -> NDArray[np.complexfloating]:
    """A spectrum through a random equaliser, at the same power: the balance says who the soloist is."""
    plain = fft.rfft(samples.astype(np.float32), FFT_SAMPLES)
    spectrum = plain * equaliser(rng, rng.uniform(0, 4))
    return np.asarray(spectrum * np.float32(np.linalg.norm(plain) / (np.linalg.norm(spectrum) + 1e-9)))


def record(rng: Generator, corpus: Corpus, soloist: Floats, backing: Floats) -> Floats:
    """The room, the microphones and the medium."""
    near, far = recoloured(rng, soloist), recoloured(rng, backing)
    spectrum = near + far
    if rng.random() < 0.78:
        tail = fft.rfft(room_tail(rng, corpus), FFT_SAMPLES) * equaliser(rng, 1.5)
        tail /= np.sqrt(np.average(np.abs(tail[1500:30000]) ** 2, weights=1 / BINS_HZ[1500:30000]))
        wet = amplitude(-rng.triangular(-6, 0, 16))
        spectrum = (spectrum + wet * tail * (near + rng.uniform(0.5, 1.3) * far)) / np.float32(
            np.hypot(1, wet)
        )
    old = rng.random() < 0.17
    if old:
        spectrum *= band_limit(rng.uniform(90, 320), rng.uniform(2300, 5500))
    samples = fft.irfft(spectrum, FFT_SAMPLES)[:SCENE_SAMPLES]
    if old or rng.random() < 0.85:
        noise = rng.standard_normal(SCENE_SAMPLES, np.float32)
        if old:
            clicks = rng.integers(0, SCENE_SAMPLES, rng.integers(5, 400))
            noise[clicks] += 12 * rng.standard_t(3, len(clicks))
        colour = BINS_HZ ** -rng.uniform(0, 0.8) * band_limit(rng.uniform(10, 200), rng.uniform(3000, 14000))
        noise = unit(fft.irfft(fft.rfft(noise, FFT_SAMPLES) * colour, FFT_SAMPLES)[:SCENE_SAMPLES])
        samples = samples + amplitude(rng.uniform(-32, -10) if old else rng.uniform(-70, -20)) * noise
    if rng.random() < 0.08:
        drive = rng.uniform(0.1, 0.5)
        samples = np.tanh(drive * samples) / drive
    if rng.random() < 0.1:
        # A file's start, where there is nothing before.
        samples[: 110 * HOP_SAMPLES] = 0
    return np.asarray(samples, np.float32)
