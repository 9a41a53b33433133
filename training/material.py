"""The options that name the training material, which `train` and `calibrate` share."""

import argparse
from pathlib import Path

import corpus
import sampler
from scenes import SceneMaker

SOURCES = Path(__file__).resolve().parent.parent / "src"
SOUND_FONTS = [
    Path("/usr/share/sounds/sf2", name) for name in ("FluidR3_GM.sf2", "MuseScore_General_Full.sf2")
]


def existing_file(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"{name}: no such file")
    return Path(name)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="holds the folders solos, backings and rooms")
    parser.add_argument(
        "--hold-out",
        nargs="+",
        required=True,
        metavar="NAME",
        help="performers and rooms to validate on, by how their files' names end",
    )
    parser.add_argument(
        "--sound-fonts", nargs="+", type=Path, default=SOUND_FONTS, metavar="FILE", help="General MIDI"
    )
    parser.add_argument("--out", type=Path, default=SOURCES, help="the folder that holds main and test")


def scene_makers(options: argparse.Namespace) -> tuple[SceneMaker, SceneMaker]:
    """For training and for validation."""
    for font in options.sound_fonts:
        if not font.is_file():
            raise SystemExit(f"{font}: no such SoundFont")
    training, validation = corpus.load(options.folder, options.hold_out)
    bank = sampler.load_bank(options.sound_fonts)
    return SceneMaker(training, bank), SceneMaker(validation, bank)
