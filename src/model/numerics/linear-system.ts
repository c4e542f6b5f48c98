/** Solves a small dense system by Gauss–Jordan elimination with partial pivoting. */
export function solveLinear(matrix: number[][], right: number[]): number[] {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce(
      (most, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[most][k]) ? i : most),
      k,
    );
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k].map((entry) => entry / rows[k][k]);
    rows.forEach((row, i) => (rows[i] = i === k ? pivot : row.map((entry, j) => entry - row[k] * pivot[j])));
  }
  return rows.map((row) => row[rows.length]);
}
