namespace ActorCluster.Statistics;

/// <summary>
/// The pattern of a sparse Cholesky factor L, worked out once and shared. The numbers live in the caller's array, column by
/// column with the diagonal first, so each factorisation allocates nothing and costs only what the pattern holds.
/// </summary>
internal sealed class SparseCholesky
{
    private const int MostEntries = 10_000_000;

    private readonly int[] starts;
    private readonly int[] rows;

    // For each row, the entries left of its diagonal, with the end of their columns.
    private readonly int[] rowStarts;
    private readonly (int Entry, int End)[] rowEntries;

    /// <param name="below">
    /// For each column of the symmetric matrix, the rows under the diagonal that are not zero. Consumed.
    /// </param>
    public SparseCholesky(List<int>[] below)
    {
        Size = below.Length;
        starts = new int[Size + 1];
        rowStarts = new int[Size + 1];
        List<int> pattern = [];
        for (int column = 0; column < Size; column++)
        {
            int[] filled = [.. below[column].Distinct().Order()];
            below[column] = [];
            pattern.Add(column);
            pattern.AddRange(filled);
            starts[column + 1] = pattern.Count <= MostEntries ? pattern.Count : throw new ModelException(
                $"The crossed random terms link too many levels: their factor passes the limit of {MostEntries:N0} entries. " +
                "Drop one.");
            if (filled.Length > 1)
            {
                // Eliminating a column joins its rows, which fills its parent in the elimination tree.
                below[filled[0]].AddRange(filled.AsSpan(1));
            }

            Array.ForEach(filled, row => rowStarts[row + 1]++);
        }

        rows = [.. pattern];
        for (int row = 0; row < Size; row++)
        {
            rowStarts[row + 1] += rowStarts[row];
        }

        rowEntries = new (int, int)[Entries - Size];
        int[] next = [.. rowStarts];
        for (int column = 0; column < Size; column++)
        {
            for (int entry = starts[column] + 1; entry < starts[column + 1]; entry++)
            {
                rowEntries[next[rows[entry]]++] = (entry, starts[column + 1]);
            }
        }
    }

    public int Size { get; }

    public int Entries => rows.Length;

    public int EntryOf(int row, int column) =>
        Array.BinarySearch(rows, starts[column], starts[column + 1] - starts[column], row);

    /// <summary>
    /// Replaces a matrix A by the factor of A + I, with reciprocals on its diagonal, and returns log det(A + I).
    /// </summary>
    /// <param name="values">One for each entry.</param>
    /// <param name="work">Scratch space, one for each column.</param>
    public double FactorPlusIdentity(double[] values, double[] work)
    {
        double logDeterminant = 0, product = 1;
        for (int column = 0; column < Size; column++)
        {
            int start = starts[column], end = starts[column + 1];
            for (int entry = start; entry < end; entry++)
            {
                work[rows[entry]] = values[entry];
            }

            for (int left = rowStarts[column]; left < rowStarts[column + 1]; left++)
            {
                var (first, last) = rowEntries[left];
                double factor = values[first];
                for (int entry = first; entry < last; entry++)
                {
                    work[rows[entry]] -= factor * values[entry];
                }
            }

            double pivot = work[column] + 1;
            double reciprocal = values[start] = 1 / Math.Sqrt(pivot);
            for (int entry = start + 1; entry < end; entry++)
            {
                values[entry] = work[rows[entry]] * reciprocal;
            }

            // One logarithm for many pivots.
            product *= pivot;
            if (product > 1e200)
            {
                (logDeterminant, product) = (logDeterminant + Math.Log(product), 1);
            }
        }

        return logDeterminant + Math.Log(product);
    }

    /// <summary>Replaces x by L⁻¹ x.</summary>
    public void Solve(double[] values, Span<double> x)
    {
        if (Entries == Size)
        {
            for (int column = 0; column < x.Length; column++)
            {
                x[column] *= values[column];
            }

            return;
        }

        for (int column = 0; column < Size; column++)
        {
            double solved = x[column] *= values[starts[column]];
            for (int entry = starts[column] + 1; entry < starts[column + 1]; entry++)
            {
                x[rows[entry]] -= solved * values[entry];
            }
        }
    }

    /// <summary>Replaces x by L'⁻¹ x.</summary>
    public void SolveTransposed(double[] values, Span<double> x)
    {
        for (int column = Size - 1; column >= 0; column--)
        {
            for (int entry = starts[column] + 1; entry < starts[column + 1]; entry++)
            {
                x[column] -= x[rows[entry]] * values[entry];
            }

            x[column] *= values[starts[column]];
        }
    }
}
