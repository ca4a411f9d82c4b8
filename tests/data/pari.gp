\\ Writes pari.json: gp -q tests/data/pari.gp > tests/data/pari.json
default(parisizemax, 4 * 10^9);
pairs(v) = [[k, v[k]] | k <- [1..#v], v[k]];
object(keys, value) = Str("{", strjoin([Str("\"", n, "\": ", value(n)) | n <- keys], ",\n"), "}");
decimals(x, d) = Str("\"", strprintf(Str("%.", d, "f"), x), "\"");

\\ Ideals by norm, from the prime decomposition in the number field.
ideals(n) = pairs(dirzetak(nfinit(polcyclo(n)), 20000));

\\ For each Conrey label: conductor, order, parity, the values at 1..n and L(1).
characters(n) =
{
  my(G = znstar(n, 1), rows = List());
  for (m = 1, n, if (gcd(m, n) == 1,
    my([H, chi] = znchartoprimitive(G, znconreylog(G, m)), f = H.mod);
    my(values = vector(n, k, if (gcd(k, f) > 1, "null",
      my(t = chareval(H, chi, k)); Str([numerator(t), denominator(t)]))));
    my(l = if (f > 1, lfun([H, chi], 1), 0));
    listput(rows, Str("\"", f, ".", if (f > 1, lift(znconreyexp(H, chi)), 1), "\": [", charorder(H, chi), ", ",
      zncharisodd(H, chi), ", [", strjoin(values, ","), "], ", decimals(real(l), 20), ", ", decimals(imag(l), 20), "]"))));
  Str("{", strjoin(Vec(rows), ",\n"), "}");
}

\\ h and R where h+ = 1. Up to degree 48, R is that of the real subfield times 2^rank/Q. Past
\\ that it comes from the L-values and the class number formula.
class_number(n) =
{
  my(G = znstar(n, 1), d = eulerphi(n), h = subcyclohminus(n)[1], R);
  if (d <= 48,
    my(K = bnfinit(polredbest(minpoly(Mod('x + 'x^(n - 1), polcyclo(n)))), 1));
    h *= K.no;
    R = K.reg * 2^(d / 2 - 1) / if (isprimepower(n), 1, 2),
    my(residue = prod(m = 2, n, if (gcd(m, n) > 1, 1, lfun(znchartoprimitive(G, znconreylog(G, m)), 1))));
    R = real(residue) * lcm(n, 2) * sqrt(abs(poldisc(polcyclo(n)))) / (2 * Pi)^(d / 2) / h);
  Str("[\"", h, "\", ", decimals(R, 10), "]");
}

{
  print("{\"relative_class_numbers\": ",
    object([n | n <- [3..1000], n % 4 != 2], n -> subcyclohminus(n)[1] % 1000000007), ",");
  print("\"ideals_to_20000\": ", object([23, 37, 63, 100, 105, 168], ideals), ",");
  default(realprecision, 60);
  print("\"characters\": ", object([5, 16, 23, 27, 40, 63], characters), ",");
  default(realprecision, 120);
  print("\"class_numbers\": ", object([49, 57, 105, 128, 151, 177, 420], class_number), ",");
  default(realprecision, 1100);
  my(K = bnfinit(polcyclo(20), 1));
  print("\"digits_1000_n20\": {\"regulator\": ", decimals(K.reg, 1000), ",\n\"residue\": ",
    decimals((2 * Pi)^4 * K.no * K.reg / (K.tu[1] * sqrt(abs(K.disc))), 1000), "}}");
}
quit
