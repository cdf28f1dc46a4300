"""Solves one model file for mdroute, with a solver that Python can load.

The only argument is a JSON object with the fields of Job. The outcome goes to
SOLVER.json, and the best solution to SOLVER.sol. Only the solver's own call is timed:
starting Python, loading the solver and reading the model are not.
"""

from __future__ import annotations

import ctypes
import importlib
import json
import math
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any


@dataclass
class Job:
    solver: str
    library: str  # the path of HiGHS's shared library
    model: str  # "" asks only for the version
    seconds: float
    gap: float
    tolerance: float  # 0 stands for the settings of docs/export.md
    megabytes: int  # 0 is no limit
    quiet: bool

    @property
    def solution(self) -> str:
        return self.solver + ".sol"


@dataclass
class Outcome:
    status: str = ""  # one of package peer's, or the solver's own word
    seconds: float = 0.0
    bound: float | None = None
    reason: str = ""
    version: str = ""


def timed(solve: Callable[[], object]) -> float:
    start = time.perf_counter()
    solve()
    return time.perf_counter() - start


def scip(job: Job, pyscipopt: Any) -> Outcome:
    model = pyscipopt.Model()
    if not job.model:
        if hasattr(model, "getMajorVersion"):
            parts = model.getMajorVersion(), model.getMinorVersion(), model.getTechVersion()
        else:  # PySCIPOpt before 5.4.1 gives 9.01 for 9.0.1.
            digits = round(100 * model.version())
            parts = digits // 100, digits // 10 % 10, digits % 10
        return Outcome(version=".".join(map(str, parts)))
    model.hideOutput(job.quiet)
    model.readProblem(job.model)
    model.setParam("lp/threads", 1)
    model.setParam("limits/time", job.seconds)
    model.setParam("limits/gap", job.gap or 1e-7)
    model.setParam("numerics/feastol", job.tolerance or 1e-8)
    if job.megabytes:
        model.setParam("limits/memory", job.megabytes)
    seconds = timed(model.optimize)
    if model.getNSols() > 0:
        model.writeBestSol(job.solution)
    status: str = model.getStatus()
    words = {
        "gaplimit": "optimal",
        "inforunbd": "infeasible",  # Every column is bounded.
        "timelimit": "time_limit",
        "memlimit": "memory_limit",
    }
    return Outcome(words.get(status, status), seconds, model.getDualbound())


def gurobi(job: Job, gurobipy: Any) -> Outcome:
    if not job.model:
        return Outcome(version=".".join(map(str, gurobipy.gurobi.version())))
    try:
        model = gurobipy.read(job.model)
        model.Params.OutputFlag = int(not job.quiet)
        model.Params.Threads = 1
        model.Params.TimeLimit = job.seconds
        model.Params.MIPGap = job.gap
        model.Params.MIPGapAbs = 0
        model.Params.FeasibilityTol = model.Params.IntFeasTol = job.tolerance or 1e-9
        seconds = timed(model.optimize)
    except gurobipy.GurobiError as error:
        words = {10001: "memory_limit", 10009: "licence_limit", 10010: "licence_limit"}
        return Outcome(words.get(error.errno, "failed"), reason=str(error))
    if model.SolCount > 0:
        model.write(job.solution)
    words = {2: "optimal", 3: "infeasible", 4: "infeasible", 9: "time_limit", 17: "memory_limit"}
    status = words.get(model.Status, str(model.Status))
    return Outcome(status, seconds, getattr(model, "ObjBound", None))


def cplex(job: Job, package: Any) -> Outcome:
    if not job.model:
        return Outcome(version=package.__version__)
    try:
        model = package.Cplex(job.model)
        if job.quiet:
            model.set_log_stream(None)
            model.set_results_stream(None)
        model.parameters.threads.set(1)
        model.parameters.timelimit.set(job.seconds)
        model.parameters.mip.tolerances.mipgap.set(job.gap)
        model.parameters.mip.tolerances.absmipgap.set(0)
        model.parameters.mip.tolerances.integrality.set(job.tolerance or 1e-9)
        model.parameters.simplex.tolerances.feasibility.set(job.tolerance or 1e-9)
        seconds = timed(model.solve)
    except package.exceptions.CplexSolverError as error:
        words = {1001: "memory_limit", 1016: "licence_limit"}
        return Outcome(words.get(error.args[2], "failed"), reason=str(error))
    solution = model.solution
    if solution.is_primal_feasible():
        solution.write(job.solution)
    words = {101: "optimal", 102: "optimal", 103: "infeasible", 119: "infeasible"}
    words.update({107: "time_limit", 108: "time_limit", 111: "memory_limit", 112: "memory_limit"})
    status = words.get(solution.get_status(), solution.get_status_string())
    bound = None if status == "infeasible" else solution.MIP.get_best_objective()
    return Outcome(status, seconds, bound)


def highs(job: Job, _: Any) -> Outcome:
    lib = ctypes.CDLL(job.library)
    lib.Highs_create.restype = ctypes.c_void_p
    lib.Highs_version.restype = ctypes.c_char_p
    if not job.model:
        return Outcome(version=lib.Highs_version().decode())
    handle = ctypes.c_void_p(lib.Highs_create())

    def call(function: str, name: str, *args: object) -> None:
        if getattr(lib, "Highs_" + function)(handle, name.encode(), *args) < 0:
            raise RuntimeError(f"Highs_{function} failed for {name}")

    options = {"time_limit": job.seconds, "mip_rel_gap": job.gap, "mip_abs_gap": 0}
    options["mip_feasibility_tolerance"] = job.tolerance or 1e-8
    try:
        call("setBoolOptionValue", "output_flag", 0)
        call("setIntOptionValue", "threads", 1)
        call("readModel", job.model)  # first, or the time limit would stop the reader too
        for name, value in options.items():
            call("setDoubleOptionValue", name, ctypes.c_double(value))
        lib.Highs_zeroAllClocks(handle)
        seconds = timed(lambda: lib.Highs_run(handle))
        code: int = lib.Highs_getModelStatus(handle)
        bound, primal = ctypes.c_double(), ctypes.c_int()
        call("getDoubleInfoValue", "mip_dual_bound", ctypes.byref(bound))
        call("getIntInfoValue", "primal_solution_status", ctypes.byref(primal))
        if primal.value == 2:  # feasible
            call("writeSolution", job.solution)
    finally:
        lib.Highs_destroy(handle)
    words = {7: "optimal", 8: "infeasible", 9: "infeasible", 13: "time_limit", 18: "memory_limit"}
    return Outcome(words.get(code, str(code)), seconds, bound.value)


SOLVERS: dict[str, tuple[str, Callable[[Job, Any], Outcome]]] = {
    "scip": ("pyscipopt", scip),
    "gurobi": ("gurobipy", gurobi),
    "cplex": ("cplex", cplex),
    "highs-library": ("ctypes", highs),
}


def run(job: Job) -> Outcome:
    name, solve = SOLVERS[job.solver]
    try:
        package = importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        return Outcome("missing")
    return solve(job, package)


def main() -> None:
    job = Job(**json.loads(sys.argv[1]))
    if sys.platform == "linux" and job.megabytes:  # macOS does not enforce this limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (job.megabytes << 20,) * 2)
    try:
        outcome = run(job)
    except MemoryError:
        outcome = Outcome("memory_limit")
    if outcome.bound is not None and not math.isfinite(outcome.bound):
        outcome.bound = None
    outcome.reason = " ".join(outcome.reason.split())
    with open(job.solver + ".json", "w", encoding="utf-8") as file:
        json.dump(asdict(outcome), file)


if __name__ == "__main__":
    main()
