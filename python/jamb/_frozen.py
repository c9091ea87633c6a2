"""Objects that refuse assignment, which could have no effect on what is already built."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar


class Frozen:
    """Its public attributes cannot be set. A user's subclass may still add its own."""

    _INSTEAD: ClassVar[str]
    """What to do in place of assigning."""

    def _refuse(self, name: str) -> None:
        ours = [cls for cls in type(self).__mro__ if cls.__module__.startswith(f"{__package__}.")]
        if not name.startswith("_") and (type(self) in ours or any(name in vars(cls) for cls in ours)):
            raise AttributeError(f"{type(self).__name__}.{name} cannot be changed; {self._INSTEAD}")

    # A type checker that saw these would allow every assignment.
    if not TYPE_CHECKING:

        def __setattr__(self, name, value):
            self._refuse(name)
            super().__setattr__(name, value)

        def __delattr__(self, name):
            self._refuse(name)
            super().__delattr__(name)
