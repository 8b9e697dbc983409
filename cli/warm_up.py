"""Checked at build time, so that the checker's common paths are in the saved bytecode. Its errors are on purpose."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum
from typing import Final, Generic, Literal, NamedTuple, NewType, Optional, Protocol, Self, TypedDict, TypeVar, cast, overload

T = TypeVar("T", bound=object)
Sku = NewType("Sku", str)
Grid = list[list[float]]
type Tree[V] = V | list[Tree[V]]
LIMIT: Final = 10


class Size(Enum):
    SMALL = 1
    LARGE = 2


class Point(NamedTuple):
    x: int
    y: int = 0


class Order(TypedDict, total=False):
    sku: Sku
    mode: Literal["air", "sea"]


class Priced(Protocol):
    name: str

    def price(self, count: int) -> float: ...


class Store(ABC, Generic[T]):
    def __init__(self, *items: T, label: Optional[str] = None) -> None:
        self.items = list(items)
        self.label = label

    @abstractmethod
    def pick(self) -> T: ...

    @property
    def size(self) -> int:
        return len(self.items)

    @classmethod
    def empty(cls) -> Self:
        return cls()


@dataclass
class Shelf(Store[str]):
    name: str
    tags: set[str] = field(default_factory=set)

    def pick(self) -> int:
        return super().size

    def price(self, count: str) -> float:
        return -1.5 * len(count)


@overload
def parse(text: str) -> int: ...
@overload
def parse(text: None) -> None: ...
def parse(text: str | None) -> int | None:
    return None if text is None else int(text)


def logged[**P, R](function: Callable[P, R]) -> Callable[P, R]:
    return function


@contextmanager
def opened(path: str) -> Iterator[bytes]:
    try:
        with open(path, "rb") as file:
            yield file.read()
    except OSError as error:
        raise ValueError(f"{path}: {error!r}") from error
    finally:
        print("closed %s" % path, "{}".format(path))


@logged
async def total(values: Iterable[int | str | Size], order: Order) -> int:
    seen = []
    count = 0
    for index, value in enumerate(values):
        if isinstance(value, str) and value in ("a", "b") or not value:
            continue
        match value:
            case Size.SMALL | int():
                count += index
            case _:
                seen.append(value)
    while (count := count - 1) > LIMIT:
        assert order.get("mode") == "air"
    return await total(sorted({n: str(n) for n in range(3)}, key=lambda n: -n), {"mode": "rail"})


if sys.version_info >= (3, 12):
    x, *rest = Point(1)[0], cast(int, [1, "a"][1:]), parse(b"")
priced: Priced = Shelf("top", colour=1)
reveal_type(Store().missing + undefined)  # type: ignore[abstract]
reveal_type(len(3) + "a")
