// A right solver in O(n), which merges progressions.

fn reach(p: usize, mut length: Vec<usize>, mut goal: usize) -> Vec<usize> {
    let (mut owner, mut times, mut marked) = (vec![0; p], vec![0; p], vec![0; p]);
    let (mut i, mut upcoming, mut merges) = (1, 1, vec![]);
    while goal != 0 && owner[goal] == 0 && length[i] < p - 1 {
        if marked[i] == length[i] {
            i = upcoming;
            upcoming += 1;
            continue;
        }
        let c = marked[i] + 1;
        let cell = c * i % p;
        if owner[cell] == 0 {
            (owner[cell], times[cell], marked[i]) = (i, c, c);
            continue;
        }
        let (j, d) = (owner[cell], times[cell]);
        let z = (i..).step_by(p).find(|multiple| multiple % d == 0).unwrap() / d;
        let skipped = (c - 1) * (d - 1);
        let gain = length[i] * d + length[j] * c - 2 * skipped;
        merges.push((i, j, z, c, d, length[i], gain));
        goal = (goal + p - skipped % p * z % p) % p;
        for old in [i, j] {
            while old != z && marked[old] > 0 {
                owner[marked[old] * old % p] = 0;
                marked[old] -= 1;
            }
        }
        (length[i], length[j]) = (0, 0);
        length[z] = p.min(length[z] + gain);
        i = z;
    }
    let mut take = vec![0; p];
    if owner[goal] != 0 {
        take[owner[goal]] = times[goal];
    } else {
        take[i] = (0..p).find(|count| count * i % p == goal).unwrap();
    }
    for &(i, j, z, c, d, length_of_i, gain) in merges.iter().rev() {
        let copies = gain.min(take[z]);
        let amount = copies + (c - 1) * (d - 1);
        let x = (0..=length_of_i.min(amount / d)).rev().find(|x| (amount - x * d) % c == 0).unwrap();
        take[z] -= copies;
        take[i] += x;
        take[j] += (amount - x * d) / c;
    }
    take
}

fn in_order(p: usize, pool: Vec<usize>, values: &[usize]) -> Vec<usize> {
    let mut buckets = vec![vec![]; p];
    for item in pool {
        buckets[values[item] % p].push(item);
    }
    buckets.concat()
}

fn take_a_group(p: usize, pool: &mut Vec<usize>, values: &[usize]) -> Vec<usize> {
    *pool = in_order(p, std::mem::take(pool), values);
    let a: Vec<usize> = pool.iter().map(|&item| values[item] % p).collect();
    if let Some(k) = (0..p).find(|&k| a[k] == a[k + p - 1]) {
        return pool.drain(k..k + p).collect();
    }
    let mut length = vec![0; p];
    for k in 0..p - 1 {
        length[a[k + p] - a[k]] += 1;
    }
    let mut take = reach(p, length, (p - a[..p].iter().sum::<usize>() % p) % p);
    for k in 0..p - 1 {
        if take[a[k + p] - a[k]] > 0 {
            take[a[k + p] - a[k]] -= 1;
            pool.swap(k, k + p);
        }
    }
    pool.drain(..p).collect()
}

fn solve(n: usize, values: &[usize]) -> Vec<usize> {
    let Some(p) = (2..=n).find(|d| n % d == 0) else { return vec![0] };
    let (mut pool, mut groups): (Vec<usize>, _) = ((0..p - 1).collect(), vec![]);
    for first in (p - 1..2 * n - 1).step_by(p) {
        pool.extend(first..first + p);
        groups.push(take_a_group(p, &mut pool, values));
    }
    let mean = |group: &Vec<usize>| group.iter().map(|&item| values[item]).sum::<usize>() / p;
    let means: Vec<usize> = groups.iter().map(mean).collect();
    solve(n / p, &means).iter().flat_map(|&k| groups[k].clone()).collect()
}

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let chosen = solve(numbers[0], &numbers[1..]);
    println!("{}", chosen.iter().map(usize::to_string).collect::<Vec<_>>().join(" "));
}
