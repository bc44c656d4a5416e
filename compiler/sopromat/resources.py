"""Where the templates are: the product's own, and a lecturer's folder that overrides single files."""

from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel carries the templates inside the package; a checkout keeps them at its top.
TEMPLATES = PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else PACKAGE.parent.parent / "templates"


def folders(own: Path | None) -> list[Path]:
    """In the order in which they are searched."""
    return [own, TEMPLATES] if own else [TEMPLATES]


def template_file(name: str, own: Path | None) -> Path:
    return next(folder / name for folder in folders(own) if (folder / name).is_file())
