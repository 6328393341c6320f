"""A case that has passed every check short of being solved."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from gearstress.cases.schema import Case

_Case = TypeVar("_Case", bound=Case)
_Model = TypeVar("_Model")


@dataclass(frozen=True)
class Design(ABC, Generic[_Case, _Model]):
    given: _Case
    model: _Model
    """All that is analysed and rated. It knows nothing of the keys."""

    @property
    @abstractmethod
    def shape(self) -> Hashable:
        """A value that is equal for cases that share their FE solutions."""

    @abstractmethod
    def inputs(self) -> _Case:
        """The case with nothing left to a default."""

    def parts(self) -> "Iterator[Design[Any, Any]]":
        """Its parts that have results of their own, each with its loads written back as keys.

        Those keys are for the result's `inputs` alone: they are never read again.
        """
        return iter(())
