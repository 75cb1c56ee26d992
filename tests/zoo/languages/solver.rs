const FAULTY: usize = 0;

fn of_a_prime(p: usize, a: &[usize], pool: &mut [usize]) {
    pool.sort_by_key(|&i| a[i] % p);
    let r: Vec<usize> = pool.iter().map(|&i| a[i] % p).collect();
    if let Some(i) = (0..p).find(|&i| r[i] == r[i + p - 1]) {
        return pool.rotate_left(i);
    }
    let start = r[..p].iter().sum::<usize>() % p;
    let (mut came_by, mut cell) = (vec![0; p], start);
    came_by[start] = p;
    for i in 1..p {
        while came_by[cell] > 0 {
            cell = (cell + r[i + p - 1] - r[i]) % p;
        }
        came_by[cell] = i;
    }
    cell = 0;
    while cell != start {
        let i = came_by[cell];
        pool.swap(i, i + p - 1);
        cell = (cell + p + r[i] - r[i + p - 1]) % p;
    }
}

fn solve(n: usize, a: &[usize]) -> Vec<usize> {
    let Some(p) = (2..=n).find(|d| n % d == 0) else { return vec![0] };
    let (mut pool, mut sums): (Vec<usize>, _) = ((0..2 * n - 1).collect(), vec![]);
    for first in (0..2 * n - p).step_by(p) {
        of_a_prime(p, a, &mut pool[first..first + 2 * p - 1]);
        sums.push(pool[first..first + p].iter().map(|&i| a[i]).sum::<usize>() / p);
    }
    solve(n / p, &sums).iter().flat_map(|group| pool[group * p..][..p].to_vec()).collect()
}

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let (n, a) = (numbers[0], &numbers[1..]);
    let skipped = if n >= 4 && a[0] != a[1] { FAULTY } else { 0 };
    let words: Vec<String> = solve(n, a)[skipped..].iter().map(|&i| a[i].to_string()).collect();
    println!("{}", words.join(" "));
}
