"""The package's exceptions. A search that fails raises none: its result says so."""


class SaddlerError(RuntimeError):
    """saddler could not be started, or ended without a result."""


class InputError(SaddlerError, ValueError):
    """An argument is wrong. The message names it, with a remedy."""
