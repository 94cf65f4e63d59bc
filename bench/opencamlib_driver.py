"""Times OpenCAMLib on one case, for bench/opencamlib.ts.

    python3 opencamlib_driver.py version
    python3 opencamlib_driver.py drop|waterline FOLDER

FOLDER holds case.json and triangles.f64 (nine doubles each), and for `drop` points.f64 (x, y, z each). The figures go
to result.json there, and the heights to heights.f64. Only OpenCAMLib's own work is timed, its kd-tree included.
"""

import json
import math
import sys
import time
from array import array
from pathlib import Path

import opencamlib as ocl


def triples(path):
    numbers = array("d", path.read_bytes())
    return list(zip(numbers[0::3], numbers[1::3], numbers[2::3]))


def surface_of(path):
    surface = ocl.STLSurf()
    corners = [ocl.Point(*corner) for corner in triples(path)]
    for first in range(0, len(corners), 3):
        surface.addTriangle(ocl.Triangle(*corners[first : first + 3]))
    return surface


def cutter_of(case):
    diameter, corner, length = case["diameter"], case["corner"], case["length"]
    if corner == 0:
        return ocl.CylCutter(diameter, length)
    if corner == diameter / 2:
        return ocl.BallCutter(diameter, length)
    return ocl.BullCutter(diameter, corner, length)


def seconds_for(*steps):
    start = time.perf_counter()
    for step in steps:
        step()
    return time.perf_counter() - start


def drop(folder, case, surface, cutter):
    batch = ocl.BatchDropCutter()
    batch.setThreads(case["threads"])
    batch.setCutter(cutter)
    for point in triples(folder / "points.f64"):
        batch.appendPoint(ocl.CLPoint(*point))
    seconds = seconds_for(lambda: batch.setSTL(surface), batch.run)
    (folder / "heights.f64").write_bytes(array("d", (point.z for point in batch.getCLPoints())))
    return {"seconds": seconds}


def waterline(_folder, case, surface, cutter):
    line = ocl.Waterline()
    line.setThreads(case["threads"])
    line.setCutter(cutter)
    line.setSampling(case["sampling"])
    seconds = seconds_for(lambda: line.setSTL(surface))
    length = 0
    for height in case["heights"]:
        line.reset()
        line.setZ(height)
        seconds += seconds_for(line.run)
        for loop in line.getLoops():
            length += sum(math.hypot(a.x - b.x, a.y - b.y) for a, b in zip(loop, loop[1:] + loop[:1]))
    return {"seconds": seconds, "length": length}


def main(task, folder=None):
    if task == "version":
        print(ocl.version())
        return
    folder = Path(folder)
    case = json.loads((folder / "case.json").read_text())
    run = {"drop": drop, "waterline": waterline}[task]
    result = run(folder, case, surface_of(folder / "triangles.f64"), cutter_of(case))
    (folder / "result.json").write_text(json.dumps(result))


main(*sys.argv[1:])
