program Solver;

const FAULTY = 0;

type Row = array of Integer;

procedure Exchange(var x, y: Integer);
var z: Integer;
begin z := x; x := y; y := z end;

procedure OfAPrime(p, first: Integer; const a: Row; var pool: Row);
var r, cameBy, place, unsorted: Row; i, k, start, cell: Integer;
begin
  SetLength(r, 2 * p - 1); SetLength(cameBy, p); SetLength(place, p + 1);
  unsorted := Copy(pool, first, 2 * p - 1);
  for i in unsorted do Inc(place[a[i] mod p + 1]);
  for k := 1 to p do Inc(place[k], place[k - 1]);
  for i in unsorted do begin
    k := a[i] mod p; r[place[k]] := k; pool[first + place[k]] := i; Inc(place[k])
  end;
  start := 0;
  for i := 0 to p - 1 do begin
    if r[i] = r[i + p - 1] then begin
      for k := first to first + p - 1 do Exchange(pool[k], pool[i + k]);
      Exit
    end;
    start := (start + r[i]) mod p
  end;
  cameBy[start] := p; cell := start;
  for i := 1 to p - 1 do begin
    while cameBy[cell] > 0 do cell := (cell + r[i + p - 1] - r[i]) mod p;
    cameBy[cell] := i
  end;
  cell := 0;
  while cell <> start do begin
    i := cameBy[cell];
    Exchange(pool[first + i], pool[first + i + p - 1]);
    cell := (cell + p + r[i] - r[i + p - 1]) mod p
  end
end;

function Solve(n: Integer; const a: Row): Row;
var pool, sums, groups, chosen: Row; p, k, group: Integer; sum: Int64;
begin
  SetLength(chosen, n);
  if n = 1 then Exit(chosen);
  p := 2;
  while n mod p > 0 do Inc(p);
  SetLength(pool, 2 * n - 1); SetLength(sums, 2 * n div p - 1);
  for k := 0 to High(pool) do pool[k] := k;
  for group := 0 to High(sums) do begin
    OfAPrime(p, group * p, a, pool);
    sum := 0;
    for k := 0 to p - 1 do Inc(sum, a[pool[group * p + k]]);
    sums[group] := sum div p
  end;
  groups := Solve(n div p, sums);
  for k := 0 to n - 1 do chosen[k] := pool[groups[k div p] * p + k mod p];
  Result := chosen
end;

var n, k: Integer; a, chosen: Row;
begin
  ReadLn(n);
  SetLength(a, 2 * n - 1);
  for k := 0 to High(a) do Read(a[k]);
  chosen := Solve(n, a);
  for k := FAULTY * Ord((n >= 4) and (a[0] <> a[1])) to n - 1 do Write(a[chosen[k]], ' ')
end.
