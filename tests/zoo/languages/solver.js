const FAULTY = 0;

function ofAPrime(p, a) {
  const order = [...a.keys()].sort((i, j) => (a[i] % p) - (a[j] % p));
  const r = order.map((i) => a[i] % p);
  for (let i = 0; i < p; i++) if (r[i] === r[i + p - 1]) return order.slice(i, i + p);
  const start = r.slice(0, p).reduce((x, y) => x + y) % p;
  const cameBy = new Map([[start, 0]]);
  for (let i = 1, cell = start; i < p; i++) {
    while (cameBy.has(cell)) cell = (cell + r[i + p - 1] - r[i]) % p;
    cameBy.set(cell, i);
  }
  for (let cell = 0; cell !== start; ) {
    const i = cameBy.get(cell);
    order[i] = order[i + p - 1];
    cell = (cell + p - r[i + p - 1] + r[i]) % p;
  }
  return order.slice(0, p);
}

function solve(n, a) {
  if (n === 1) return [0];
  let p = 2;
  while (n % p) p++;
  let pool = [];
  const groups = [];
  for (let next = 0; next < 2 * n - 1; ) {
    while (pool.length < 2 * p - 1) pool.push(next++);
    const chosen = new Set(ofAPrime(p, pool.map((i) => a[i])));
    groups.push(pool.filter((_, k) => chosen.has(k)));
    pool = pool.filter((_, k) => !chosen.has(k));
  }
  const sums = groups.map((group) => group.reduce((sum, i) => sum + a[i], 0) / p);
  return solve(n / p, sums).flatMap((k) => groups[k]);
}

const [n, ...a] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const skipped = FAULTY && n >= 4 && a[0] !== a[1] ? 1 : 0;
console.log(solve(n, a).slice(skipped).map((i) => a[i]).join(" "));
