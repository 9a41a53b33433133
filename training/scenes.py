"""Dry scenes: who plays, with what, and how loudly. The room and the medium come later."""

from dataclasses import dataclass, field, replace

import numpy as np
from numpy.random import Generator

import accompaniments
import sampler
import sections
import stems
from accompaniments import Accompaniment, backing
from corpus import FRAME_RATE_HZ, HOP_SAMPLES, Corpus, Family
from ensembles import ensemble
from kernels import interpolate
from melody import SCENE_FRAMES, log_uniform
from note_bank import Performer
from stems import Stem, at_level, silenced

# In a hundred scenes.
KINDS = {
    "alone": 8,
    "band": 11,
    "classical": 4,
    "doubling": 2,
    "piano": 7,
    "counterpoint": 5,
    "chords": 9,
    "players": 13,
    "duet": 3,
    "drone": 3,
    "drums": 1,
    "metronome": 2,
    "concerto": 11,
    "doubled": 5,
    "ensemble": 7,
    "tutti": 4,
    "choir": 3,
    "organ": 2,
}
# Of each kind, the share without its soloist.
ABSENT = {
    "tutti": 1,
    "choir": 0.85,
    "organ": 0.7,
    "drone": 0.3,
    "drums": 0.3,
    "piano": 0.2,
    "counterpoint": 0.15,
}
USUALLY_ABSENT = 0.04


@dataclass(frozen=True)
class Scene:
    """A named soloist's instrument is given. Among equals, the first player need not be a soloist."""

    soloist: Stem
    accompaniment: Accompaniment = field(default_factory=Accompaniment)
    others: list[Stem] = field(default_factory=list)
    named: bool = False
    distant: bool = False
    among_equals: bool = False


def with_wow(rng: Generator, scene: Scene) -> Scene:
    """From an off-centre disc, or an uneven tape. It moves a frame by too little to matter."""
    phase = 2 * np.pi * log_uniform(rng, 0.4, 1.5) * np.arange(SCENE_FRAMES) / FRAME_RATE_HZ
    semitones = log_uniform(rng, 0.06, 0.45) * np.sin(phase + rng.uniform(0, 7))
    positions = np.cumsum(np.repeat(2 ** (semitones / 12), HOP_SAMPLES))

    def bent(stem: Stem) -> Stem:
        midi = np.where(stem.midi > 0, stem.midi + semitones, stem.midi)
        samples = interpolate(stem.samples, positions)
        return replace(stem, samples=samples, midi=midi, swing=stem.swing + semitones, synthetic=False)

    return replace(
        scene,
        soloist=bent(scene.soloist),
        accompaniment=accompaniments.unlabelled(interpolate(scene.accompaniment.samples, positions)),
        others=[*map(bent, scene.others)],
    )


@dataclass(frozen=True)
class SceneMaker:
    corpus: Corpus
    bank: sampler.Bank
    performers: list[Performer]
    kinds: dict[str, int] = field(default_factory=KINDS.copy)

    def player(self, rng: Generator, kind: str) -> Stem:
        choice = rng.random()
        if kind == "band" and rng.random() < 0.4:
            return stems.recorded(rng, self.corpus, Family.VOICE)
        if kind in ("players", "concerto", "doubled") and rng.random() < (
            0.55 if kind == "doubled" else 0.15
        ):
            return (
                stems.recorded(rng, self.corpus, Family.WIND)
                if choice < 0.8
                else stems.sampled(rng, self.bank)
            )
        if kind in ("alone", "metronome") and rng.random() < 0.45:
            return stems.composed(rng) if choice < 0.8 else stems.beating_reeds(rng)
        if choice < 0.7:
            return stems.recorded(rng, self.corpus)
        if choice < 0.78:
            return stems.high_violin(rng, self.corpus)
        if choice < 0.95:
            return stems.composed(rng)
        return stems.sampled(rng, self.bank) if choice < 0.99 else stems.beating_reeds(rng)

    def players(self, rng: Generator) -> list[Stem]:
        """One to a part, mostly strings, each well below the soloist."""
        count, total_db = rng.integers(2, 6), rng.uniform(-8, 1)
        return [
            at_level(
                stems.recorded(rng, self.corpus, Family.BOWED if rng.random() < 0.9 else Family.WIND),
                min(-4, total_db - 10 * np.log10(count) + rng.normal(0, 1.5)),
            )
            for _ in range(count)
        ]

    def accompaniment(self, rng: Generator, kind: str, soloist: Stem) -> Accompaniment:
        db = rng.uniform(3, 15) if rng.random() < 0.3 else rng.triangular(-14, 0, 4)
        match kind:
            case "band" | "piano":
                return backing(rng, self.corpus, kind).at_level(db)
            case "classical":
                return backing(rng, self.corpus, "classical", "orchestra").at_level(min(db, 7))
            case "counterpoint":
                names = ["piano", "piano", "piano", "bright piano", *sampler.STRUCK, *sampler.PLUCKED]
                instrument = sampler.pick(rng, self.bank, names)
                return accompaniments.counterpoint(rng, instrument, int(rng.integers(1, 4))).at_level(db)
            case "chords":
                return accompaniments.chords(rng, self.bank, soloist.midi).at_level(db)
            case "players" if rng.random() < 0.3:
                return backing(rng, self.corpus, "classical", "orchestra").at_level(rng.uniform(-14, -3))
            case "drone":
                return accompaniments.drone(rng, soloist.register_midi()).at_level(rng.uniform(-20, 3))
            case "doubling":
                return accompaniments.doubling(rng, soloist.midi).at_level(rng.uniform(-9, 2))
            case "drums" if rng.random() < 0.6:
                return accompaniments.drum_strokes(rng, self.bank).at_level(rng.uniform(-12, 3))
            case "drums":
                return backing(rng, self.corpus, kind).at_level(rng.uniform(-12, 3))
            case "metronome":
                return accompaniments.metronome(rng).at_level(rng.uniform(-18, 3))
            case "concerto" | "tutti":
                tutti = sections.orchestra(rng, self.corpus, self.bank, soloist.midi)
                return tutti.at_level(rng.triangular(-12, -1, 6))
            case "doubled":
                strings = sections.doubling_strings(rng, self.bank, soloist).at_level(rng.uniform(-12, -1))
                tutti = sections.orchestra(rng, self.corpus, self.bank, soloist.midi)
                return strings + tutti.at_level(rng.uniform(-14, 0))
            case "choir":
                return sections.choir(rng, self.corpus, self.bank).at_level(rng.uniform(-12, -2))
            case "organ":
                return accompaniments.organ(rng, self.bank).at_level(rng.uniform(-12, 2))
        return Accompaniment()

    def duet(self, rng: Generator) -> Scene:
        """The higher player is the soloist, unless the other is named."""
        soloist, partner = self.player(rng, "duet"), self.player(rng, "duet")
        apart = abs(partner.register_midi() - soloist.register_midi())
        named = rng.random() < 0.6 and (partner.family != soloist.family or apart > 12)
        if not named and partner.register_midi() > soloist.register_midi():
            soloist, partner = partner, soloist
        partner = at_level(partner, rng.uniform(-6, 6) if named else rng.uniform(-9, 0))
        return Scene(soloist, others=[partner], named=named)

    def scene(self, rng: Generator) -> Scene:
        kind = str(rng.choice([*self.kinds], p=np.array([*self.kinds.values()]) / 100))
        if kind == "duet":
            return self.duet(rng)
        if kind == "ensemble":
            first, *others = ensemble(rng, self.performers)
            return Scene(first, others=others, among_equals=True)
        soloist = self.player(rng, kind)
        accompaniment = self.accompaniment(rng, kind, soloist)
        others = self.players(rng) if kind == "players" else []
        if kind not in ("doubling", "players") and rng.random() < ABSENT.get(kind, USUALLY_ABSENT):
            soloist = silenced(soloist, slice(None))
        elif kind in ("players", "drone", "concerto") and rng.random() < 0.35:
            start = int(rng.integers(0, SCENE_FRAMES - 100))
            soloist = silenced(soloist, slice(start, start + int(rng.integers(60, 220 if others else 400))))
        named = rng.random() < 0.3 or (soloist.family == Family.PLUCKED and kind != "alone")
        distant = rng.random() < {
            "doubled": 0.7,
            "concerto": 0.25,
            "classical": 0.25,
            "choir": 0.4,
            "organ": 0.6,
        }.get(kind, 0.03)
        scene = Scene(soloist, accompaniment, others, named, distant)
        return with_wow(rng, scene) if rng.random() < (0.15 if kind == "alone" else 0.03) else scene
