"""Names that a lecturer's copy of a released template still uses, and what stands for them today."""

PHRASE_VALUES: dict[str, dict[str, object]] = {}
