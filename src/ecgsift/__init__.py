"""Five papers on ECG denoising, reproduced; and `denoise`, for a recording of your own."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ecgsift.denoising import denoise

__version__ = "0.1.0"
__all__ = ["denoise"]


def __getattr__(name: str) -> Any:
    # Importing on first use keeps the workflow's many short jobs quick to start.
    if name == "denoise":
        from ecgsift.denoising import denoise

        return denoise
    raise AttributeError(f"module 'ecgsift' has no attribute {name!r}")
