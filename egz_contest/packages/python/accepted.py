from .egz import solve

attempt = solve
