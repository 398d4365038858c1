"""Job A of docs/performance.md in JAX, diffrax and py-pde: python3 alternatives.py scan|diffrax|py-pde [SAMPLES].

Prints the mean energy at T, and the median seconds of five runs after one that compiles.
"""

import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

jax.config.update("jax_enable_x64", True)
CELLS, STEPS, SAMPLES = 128, 1024, int(sys.argv[2]) if len(sys.argv) > 2 else 3072
H, K = 1 / CELLS, 1 / STEPS
X = np.arange(1, CELLS) * H
MODES = np.sqrt(2) * np.sin(np.pi * np.outer(X, [1, 2, 3]))
U0, V0 = np.sin(2 * np.pi * X), np.sin(3 * np.pi * X)
Job = Callable[[], float]


def tridiagonal(middle: float, side: float) -> Any:
    return middle * np.eye(CELLS - 1) + side * (np.eye(CELLS - 1, k=1) + np.eye(CELLS - 1, k=-1))


MASS, STIFFNESS = tridiagonal(4 * H / 6, H / 6), tridiagonal(2 / H, -1 / H)


def mean_energy(u: Any, v: Any) -> float:
    return float(((u @ STIFFNESS) * u + (v @ MASS) * v).sum(-1).mean() / 2)


def scan() -> Job:
    """The paper's scheme with a simpler first step. The solve is a product with dense matrices."""
    inverse = np.linalg.inv(MASS + K * K / 2 * STIFFNESS)
    load, pull = MASS @ inverse, K * STIFFNESS @ inverse

    def step(state: Any, inputs: Any) -> Any:
        (u, v), (key, share) = state, inputs
        xi, eta = jax.random.normal(key, (2, SAMPLES, 3))
        plain, weighted = K**0.5 * xi @ MODES.T, K**1.5 * (xi / 2 + eta / 12**0.5) @ MODES.T
        v = v + 2 * (jnp.sin(u) * plain + jnp.cos(u) * v * weighted) @ load - share * u @ pull
        return (u + K * v, v), None

    start = jnp.tile(U0, (SAMPLES, 1)), jnp.tile(V0, (SAMPLES, 1))
    shares = jnp.ones(STEPS).at[0].set(0.5)
    run = jax.jit(lambda key: jax.lax.scan(step, start, (jax.random.split(key, STEPS), shares))[0])
    return lambda: mean_energy(*run(jax.random.key(1)))


def with_diffrax() -> Job:
    """Finite differences and Heun's method, which is explicit and has no term in W̃."""
    import diffrax

    def drift(_t: Any, y: Any, _args: Any) -> Any:
        padded = jnp.pad(y[0], 1)
        return jnp.stack([y[1], (padded[2:] - 2 * y[0] + padded[:-2]) / H**2])

    def diffusion(_t: Any, y: Any, _args: Any) -> Any:
        return jnp.stack([jnp.zeros_like(MODES), 2 * jnp.sin(y[0])[:, None] * MODES])

    def path(key: Any) -> Any:
        noise = diffrax.ControlTerm(diffusion, diffrax.UnsafeBrownianPath((3,), key))
        terms = diffrax.MultiTerm(diffrax.ODETerm(drift), noise)
        return diffrax.diffeqsolve(terms, diffrax.Heun(), 0, 1, K, jnp.stack([U0, V0]), adjoint=diffrax.ForwardMode()).ys[0]

    run = jax.jit(jax.vmap(path))
    return lambda: mean_energy(*run(jax.random.split(jax.random.key(1), SAMPLES)).swapaxes(0, 1))


def with_py_pde() -> Job:
    """Finite differences and Euler–Maruyama, one sample at a time, with additive white noise.

    This is only the nearest job that needs no solver of one's own, and it gives no energy: explicit
    Euler is unstable for waves. The stepper is compiled once for all samples.
    """
    import pde

    grid = pde.CartesianGrid([(0, 1)], CELLS)
    state = pde.FieldCollection([pde.ScalarField.from_expression(grid, f"sin({j}*pi*x)") for j in (2, 3)])
    equation = pde.PDE({"u": "v", "v": "laplace(u)"}, bc={"value": 0}, noise=[0, 1e-6])
    stepper = pde.solvers.EulerSolver(equation, adaptive=False).make_stepper(state, dt=K)

    def run() -> float:
        for _ in range(SAMPLES):
            stepper(state.copy(), 0.0, 1.0)
        return float("nan")

    return run


if __name__ == "__main__":
    job = {"scan": scan, "diffrax": with_diffrax, "py-pde": with_py_pde}[sys.argv[1]]()
    energy, seconds = job(), []
    for _ in range(5):
        begun = time.perf_counter()
        job()
        seconds.append(time.perf_counter() - begun)
    print(f"energy {energy:.4f} seconds {statistics.median(seconds):.2f}")
