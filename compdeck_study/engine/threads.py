"""Running blocks on this machine, with Dask's threaded scheduler."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from compdeck_study.engine.blocks import store_block
from compdeck_study.engine.plan import Block
from compdeck_study.results.folder import Draft
from compdeck_study.results.markers import Marker
from compdeck_study.study.grid import Grid

# A block of so few cases holds Python's lock nearly throughout, and two threads are slower than one.
_SMALL = 5_000


def run_on_threads(
    grid: Grid,
    blocks: Sequence[tuple[Block, str]],
    draft: Draft,
    workers: int | None,
    note: Callable[[Block, Marker], None],
) -> None:
    """Each block comes with its key. `note` is called in this thread, as each one ends."""
    if len(blocks) < 2 or (workers is None and all(block.cases <= _SMALL for block, _ in blocks)):
        for block, key in blocks:
            note(block, store_block(grid, block, key, draft.files, draft.home))
        return

    from dask import threaded  # it takes longer to start than a small study takes
    from dask.system import CPU_COUNT

    def after_task(task: tuple[str, int], marker: Marker, *scheduler_state: Any) -> None:
        note(blocks[task[1]][0], marker)

    graph = {
        ("block", index): (partial(store_block, grid, block, key, draft.files, draft.home),)
        for index, (block, key) in enumerate(blocks)
    }
    # Our own pool, so that no block is still writing after a failure has been reported.
    with ThreadPoolExecutor(workers or CPU_COUNT) as pool:
        threaded.get(graph, list(graph), pool=pool, callbacks=[(None, None, None, after_task, None)])
