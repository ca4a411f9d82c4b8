\\ Writes perfect.json: gp -q tests/data/perfect.gp > tests/data/perfect.json
\\ The ideals of the real subfield come from factoring its polynomial, and beta from L-functions.
default(parisizemax, 2^31); default(realprecision, 40);
entry(n) = {
  my(P = factor(charpoly(Mod(x + x^(n - 1), polcyclo(n))))[1, 1], p = 0, nf = nfinit(P));
  my(G = znstar(n, 1), a, count, residue = 1);
  my(top = 10^7, factors = vector(n));
  \\ Unramified primes in one class mod n split alike, so one of each class is factored.
  a = direuler(q = 2, top,
    if(!factors[q % n + 1], factors[q % n + 1] = vecprod([1 - X^Q.f | Q <- idealprimedec(nf, q)]));
    1 / factors[q % n + 1]);
  isprimepower(n, &p);
  count = (v -> vecsum(a[1..sqrtint(v)]) + if(p, vecsum(a[1..sqrtint(v \ p)])));
  forvec(c = [[0, d - 1] | d <- G.cyc],
    if(c != 0 && !zncharisodd(G, c), residue *= lfun(znchartoprimitive(G, c), 1)));
  strprintf("  \"%d\": {\"sums\": %s, \"beta\": \"%.20f\"}", n, [count(10^e) | e <- [6, 10, 12, 14]],
    real(residue) * if(p, 1 + 1 / sqrt(p), 1));
}
print("{\n", strjoin([entry(n) | n <- [3, 4, 5, 8, 9, 12, 23, 53, 64, 84, 105, 151]], ",\n"), "\n}");
quit
