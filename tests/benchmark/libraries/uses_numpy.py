import numpy as np
import numpy.typing as npt

def scale(values: npt.NDArray[np.float64]) -> npt.NDArray[np.float64]:
    return values * 2.0 - np.mean(values)

grid = np.zeros((3, 4))
reveal_type(grid.sum(axis=0).shape)
scale(np.arange(3, dtype=np.int64))  # planted
