"""Five papers on ECG denoising, reproduced; and `read`, `denoise` and `write`, for your own ECG."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ecgsift.denoising import denoise, denoise_with_quality
    from ecgsift.io import read, write
    from ecgsift.quality import Quality
    from ecgsift.recordings.model import Recording

__version__ = "0.1.0"
__all__ = ["Quality", "Recording", "denoise", "denoise_with_quality", "read", "write"]
_MODULES = {
    "Quality": "quality",
    "Recording": "recordings.model",
    "denoise": "denoising",
    "denoise_with_quality": "denoising",
    "read": "io",
    "write": "io",
}


def __getattr__(name: str) -> Any:
    # Importing on first use keeps the workflow's many short jobs quick to start.
    if name in _MODULES:
        return getattr(import_module(f"ecgsift.{_MODULES[name]}"), name)
    raise AttributeError(f"module 'ecgsift' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
