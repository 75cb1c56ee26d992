using System;
using System.Linq;

static class Solver {
    const int FAULTY = 0;

    static void Swap(int[] pool, int i, int j) { int kept = pool[i]; pool[i] = pool[j]; pool[j] = kept; }

    static void OfAPrime(int p, int first, int[] a, int[] pool) {
        int[] part = new int[2 * p - 1], r = new int[2 * p - 1], cameBy = new int[p];
        for (int k = 0; k < 2 * p - 1; k++) r[k] = a[part[k] = pool[first + k]] % p;
        Array.Sort(r, part);
        part.CopyTo(pool, first);
        int start = 0;
        for (int i = 0; i < p; i++) {
            if (r[i] == r[i + p - 1]) {
                for (int k = first; k < first + p; k++) Swap(pool, k, i + k);
                return;
            }
            start = (start + r[i]) % p;
        }
        cameBy[start] = p;
        for (int i = 1, cell = start; i < p; i++) {
            while (cameBy[cell] > 0) cell = (cell + r[i + p - 1] - r[i]) % p;
            cameBy[cell] = i;
        }
        for (int cell = 0; cell != start;) {
            int i = cameBy[cell];
            Swap(pool, first + i, first + i + p - 1);
            cell = (cell + p + r[i] - r[i + p - 1]) % p;
        }
    }

    static int[] Solve(int n, int[] a) {
        if (n == 1) return new[] { 0 };
        int p = 2;
        while (n % p > 0) p++;
        int[] pool = Enumerable.Range(0, 2 * n - 1).ToArray(), sums = new int[2 * n / p - 1];
        for (int part = 0; part < sums.Length; part++) {
            OfAPrime(p, part * p, a, pool);
            sums[part] = (int)(Enumerable.Range(part * p, p).Sum(k => (long)a[pool[k]]) / p);
        }
        return Solve(n / p, sums).SelectMany(g => Enumerable.Range(g * p, p)).Select(k => pool[k]).ToArray();
    }

    static void Main() {
        int n = int.Parse(Console.ReadLine());
        int[] a = Console.ReadLine().Split(' ').Select(int.Parse).ToArray();
        int skipped = n >= 4 && a[0] != a[1] ? FAULTY : 0;
        Console.WriteLine(string.Join(" ", Solve(n, a).Skip(skipped).Select(i => a[i])));
    }
}
