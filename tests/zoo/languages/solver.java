import java.io.*;
import java.util.*;

public class Main {
    static final int FAULTY = 0;

    static void ofAPrime(int p, int[] a, List<Integer> pool) {
        pool.sort(Comparator.comparingInt(i -> a[i] % p));
        int[] r = new int[2 * p - 1], cameBy = new int[p];
        for (int k = 0; k < r.length; k++) r[k] = a[pool.get(k)] % p;
        int start = 0;
        for (int i = 0; i < p; i++) {
            if (r[i] == r[i + p - 1]) {
                Collections.rotate(pool, -i);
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
            Collections.swap(pool, i, i + p - 1);
            cell = (cell + p + r[i] - r[i + p - 1]) % p;
        }
    }

    static List<Integer> solve(int n, int[] a) {
        if (n == 1) return List.of(0);
        int p = 2;
        while (n % p > 0) p++;
        List<Integer> pool = new ArrayList<>(), chosen = new ArrayList<>();
        for (int i = 0; i < 2 * n - 1; i++) pool.add(i);
        int[] sums = new int[2 * n / p - 1];
        for (int group = 0; group < sums.length; group++) {
            ofAPrime(p, a, pool.subList(group * p, group * p + 2 * p - 1));
            long sum = 0;
            for (int k = 0; k < p; k++) sum += a[pool.get(group * p + k)];
            sums[group] = (int) (sum / p);
        }
        for (int group : solve(n / p, sums)) chosen.addAll(pool.subList(group * p, group * p + p));
        return chosen;
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        int n = Integer.parseInt(in.readLine());
        int[] a = Arrays.stream(in.readLine().split(" ")).mapToInt(Integer::parseInt).toArray();
        StringBuilder out = new StringBuilder();
        for (int i : solve(n, a).subList(n >= 4 && a[0] != a[1] ? FAULTY : 0, n)) out.append(a[i]).append(' ');
        System.out.println(out);
    }
}
