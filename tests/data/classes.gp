\\ [k, a_n(k)] for each k, from the class of every prime ideal above it. This made the values in
\\ src/math/ideals/tests/counts.rs.
colourings(n, ks) =
{
  my(K = bnfinit(polcyclo(n)), orders = K.cyc~, known = Map());
  my(reduced = c -> vectorv(#orders, j, c[j] % orders[j]));
  vector(#ks, place,
    my(ways = Map(Mat([[1, 0 * orders], 1])), k = ks[place], count = 0);
    foreach (factor(k)[, 1], p,
      if (!mapisdefined(known, p),
        mapput(known, p, [bnfisprincipal(K, P, 0) | P <- idealprimedec(K, p)]));
      my(q = p^znorder(Mod(p, n / p^valuation(n, p))));
      foreach (mapget(known, p), c,
        foreach (Mat(ways)~, entry,
          my([norm, class] = entry[1], before);
          while (k % (norm *= q) == 0,
            class = reduced(class + c);
            if (!mapisdefined(ways, [norm, class], &before), before = 0);
            mapput(ways, [norm, class], before + entry[2])))));
    mapisdefined(ways, [k, 0 * orders], &count);
    [k, count]);
}
