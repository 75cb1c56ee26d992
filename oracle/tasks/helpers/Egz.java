import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * With these calls, a port of the paper in Java or Kotlin writes its steps for `egz judge`.
 *
 * <p>Each appends one line to the file that EGZ_TRANSCRIPT names. Without that variable, none does
 * anything. A list may be an array or a List, and a number may be an int or a long.
 */
public final class Egz {
    private static final String PATH = System.getenv("EGZ_TRANSCRIPT");
    private static final boolean IS_ASKED_FOR = PATH != null && !PATH.isEmpty();
    private static FileOutputStream file;

    /** The piece that the judge asks for, or "". So one program can serve for all of them. */
    public static String piece() { return System.getenv().getOrDefault("EGZ_PIECE", ""); }

    // The input, and section 7.
    public static void instance(Number n, Object values) {
        if (IS_ASKED_FOR) write("instance", "format", "egz-transcript", "version", 1,
            "problem", "egz", "n", n, "values", list(values));
    }
    public static void subsetSumInstance(Number p, Object values, Number target) {
        if (IS_ASKED_FOR) write("instance", "format", "egz-transcript", "version", 1,
            "problem", "subset-sum", "n", p, "target", target, "values", list(values));
    }
    public static void split(Number p) { if (IS_ASKED_FOR) write("split", "p", p); }
    public static void sort(Object items) { if (IS_ASKED_FOR) write("sort", "items", list(items)); }
    public static void equalRun(Number start) {
        if (IS_ASKED_FOR) write("equal-run", "start", start);
    }
    public static void group(Object items) {
        if (IS_ASKED_FOR) write("group", "items", list(items));
    }
    public static void answer(Object indices) {
        if (!IS_ASKED_FOR) return;
        List<Long> sorted = list(indices);
        Collections.sort(sorted);
        write("answer", "indices", sorted);
    }

    // Lemma 2.
    public static void lemma(Number p, Object values, Number target) {
        if (IS_ASKED_FOR) write("lemma-2", "p", p, "target", target, "values", list(values));
    }
    public static void stage(String name) { if (IS_ASKED_FOR) write("stage", "name", name); }
    public static void mark(Number c, Number i) { if (IS_ASKED_FOR) write("mark", "c", c, "i", i); }
    public static void unmark(Number c, Number i) {
        if (IS_ASKED_FOR) write("unmark", "c", c, "i", i);
    }
    public static void drop(Number i, Number length) {
        if (IS_ASKED_FOR) write("drop", "i", i, "length", length);
    }
    public static void operation1(Number c, Number i, Number d, Number j, Number times) {
        if (IS_ASKED_FOR) write("operation-1", "c", c, "i", i, "d", d, "j", j, "times", times);
    }
    public static void operation2(
            Number c, Number i, Number d, Number j,
            Number fromI, Number fromJ, Number z, Number length) {
        if (IS_ASKED_FOR) write("operation-2", "c", c, "i", i, "d", d, "j", j,
            "from_i", fromI, "from_j", fromJ, "z", z, "length", length);
    }
    public static void specialCase1(Number i) { if (IS_ASKED_FOR) write("special-case-1", "i", i); }
    public static void specialCase2() { if (IS_ASKED_FOR) write("special-case-2"); }
    public static void packing() { if (IS_ASKED_FOR) write("packing"); }
    public static void pack(Number cell, Number b) {
        if (IS_ASKED_FOR) write("pack", "cell", cell, "b", b);
    }
    public static void subset(Object indices) {
        if (IS_ASKED_FOR) write("subset", "indices", list(indices));
    }

    // Section 8.5. counts[i] says how many copies of the difference i are taken.
    public static void construct(Object counts, Number p) {
        if (!IS_ASKED_FOR) return;
        List<List<Long>> pairs = new ArrayList<>();
        for (long i = 0; i < p.longValue(); i++) {
            if (entry(counts, i) != 0) pairs.add(Arrays.asList(i, entry(counts, i)));
        }
        write("construct", "counts", pairs);
    }
    /** It follows the undoing of the operation with this number, from 1. In operation 1, z is i. */
    public static void recover(Number number, Object counts, Number i, Number j, Number z) {
        if (!IS_ASKED_FOR) return;
        List<List<Long>> pairs = new ArrayList<>();
        for (long x : new LinkedHashSet<>(list(Arrays.asList(i, j, z)))) {
            pairs.add(Arrays.asList(x, entry(counts, x)));
        }
        write("recover", "operation", number, "counts", pairs);
    }

    private static long entry(Object list, long k) {
        if (list instanceof List) return ((Number) ((List<?>) list).get((int) k)).longValue();
        return ((Number) Array.get(list, (int) k)).longValue();
    }

    private static List<Long> list(Object numbers) {
        int size = numbers instanceof List ? ((List<?>) numbers).size() : Array.getLength(numbers);
        List<Long> list = new ArrayList<>();
        for (int k = 0; k < size; k++) list.add(entry(numbers, k));
        return list;
    }

    /** Nothing is buffered, so that a crash loses none of the steps before it. */
    private static void write(String kind, Object... namesAndValues) {
        StringBuilder line = new StringBuilder("{\"step\":\"").append(kind).append('"');
        for (int k = 0; k < namesAndValues.length; k += 2) {
            Object value = namesAndValues[k + 1];
            String quote = value instanceof String ? "\"" : "";
            line.append(",\"").append(namesAndValues[k]).append("\":");
            line.append(quote).append(value).append(quote);
        }
        try {
            if (file == null) file = new FileOutputStream(PATH, true);
            file.write(line.append("}\n").toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
