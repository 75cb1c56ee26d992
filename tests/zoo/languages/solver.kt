import java.util.Collections

const val FAULTY = 0

fun ofAPrime(p: Int, a: List<Int>, pool: MutableList<Int>) {
    pool.sortBy { a[it] % p }
    val r = pool.map { a[it] % p }
    for (i in 0 until p) if (r[i] == r[i + p - 1]) return Collections.rotate(pool, -i)
    val start = r.take(p).fold(0) { sum, x -> (sum + x) % p }
    val cameBy = IntArray(p)
    cameBy[start] = p
    var cell = start
    for (i in 1 until p) {
        while (cameBy[cell] > 0) cell = (cell + r[i + p - 1] - r[i]) % p
        cameBy[cell] = i
    }
    cell = 0
    while (cell != start) {
        val i = cameBy[cell]
        Collections.swap(pool, i, i + p - 1)
        cell = (cell + p + r[i] - r[i + p - 1]) % p
    }
}

fun solve(n: Int, a: List<Int>): List<Int> {
    val p = (2..n).firstOrNull { n % it == 0 } ?: return listOf(0)
    val pool = MutableList(2 * n - 1) { it }
    val sums = List(2 * n / p - 1) { group ->
        ofAPrime(p, a, pool.subList(group * p, group * p + 2 * p - 1))
        (pool.subList(group * p, group * p + p).fold(0L) { sum, i -> sum + a[i] } / p).toInt()
    }
    return solve(n / p, sums).flatMap { pool.subList(it * p, it * p + p) }
}

fun main() {
    val n = readLine()!!.toInt()
    val a = readLine()!!.split(" ").map { it.toInt() }
    println(solve(n, a).drop(if (n >= 4 && a[0] != a[1]) FAULTY else 0).map { a[it] }.joinToString(" "))
}
