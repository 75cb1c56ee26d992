package main

import (
	"bufio"
	"fmt"
	"os"
	"sort"
)

const FAULTY = 0

func ofAPrime(p int, a, pool []int) {
	sort.Slice(pool, func(i, j int) bool { return a[pool[i]]%p < a[pool[j]]%p })
	r, cameBy, start := make([]int, len(pool)), make([]int, p), 0
	for k, i := range pool {
		r[k] = a[i] % p
	}
	for i := 0; i < p; i++ {
		if r[i] == r[i+p-1] {
			for k := 0; k < p; k++ {
				pool[k], pool[i+k] = pool[i+k], pool[k]
			}
			return
		}
		start = (start + r[i]) % p
	}
	cameBy[start] = p
	for i, cell := 1, start; i < p; i++ {
		for cameBy[cell] > 0 {
			cell = (cell + r[i+p-1] - r[i]) % p
		}
		cameBy[cell] = i
	}
	for cell := 0; cell != start; {
		i := cameBy[cell]
		pool[i], pool[i+p-1] = pool[i+p-1], pool[i]
		cell = (cell + p + r[i] - r[i+p-1]) % p
	}
}

func solve(n int, a []int) (chosen []int) {
	if n == 1 {
		return []int{0}
	}
	p := 2
	for n%p > 0 {
		p++
	}
	pool, sums := make([]int, 2*n-1), make([]int, 2*n/p-1)
	for i := range pool {
		pool[i] = i
	}
	for group := range sums {
		ofAPrime(p, a, pool[group*p:][:2*p-1])
		for _, i := range pool[group*p:][:p] {
			sums[group] += a[i]
		}
		sums[group] /= p
	}
	for _, group := range solve(n/p, sums) {
		chosen = append(chosen, pool[group*p:][:p]...)
	}
	return
}

func main() {
	in, out, n := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout), 0
	defer out.Flush()
	fmt.Fscan(in, &n)
	a := make([]int, 2*n-1)
	for i := range a {
		fmt.Fscan(in, &a[i])
	}
	chosen := solve(n, a)
	if n >= 4 && a[0] != a[1] {
		chosen = chosen[FAULTY:]
	}
	for _, i := range chosen {
		fmt.Fprint(out, a[i], " ")
	}
}
