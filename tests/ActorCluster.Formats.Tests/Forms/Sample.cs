namespace ActorCluster.Formats.Tests;

/// <summary>Seeded numbers to write into files.</summary>
internal static class Sample
{
    /// <summary>A correlation matrix, rounded to as many places as the seed chooses.</summary>
    public static double[,] Correlations(int seed, int regions)
    {
        var random = new Random(seed);
        int places = random.Next(4, 16);
        return Symmetric(regions, 1, () => Math.Round((random.NextDouble() * 1.8) - 0.9, places));
    }

    /// <summary>Streamline counts that fit any type of number. Some edges are absent, but no region is without one.</summary>
    public static double[,] Counts(int seed, int regions)
    {
        var random = new Random(seed);
        var counts = Symmetric(regions, 0, () => random.Next(3) == 0 ? 0 : random.Next(20, 120));
        for (int region = 1; region < regions; region++)
        {
            counts[region, region - 1] = counts[region - 1, region] = random.Next(20, 120);
        }

        return counts;
    }

    public static double[,] Series(int seed, int times, int regions)
    {
        var random = new Random(seed);
        return Table(times, regions, (_, _) => Math.Round(1000 + (0.1 * random.NextDouble()), 8));
    }

    /// <summary>Series in three modules, which a study's subjects share. The seed chooses how smooth they are in time.</summary>
    public static double[,] Signals(int seed, int subject, int times, int regions)
    {
        var (study, random) = (new Random(seed), new Random((1000 * seed) + subject));
        int[] modules = [.. Enumerable.Range(0, regions).Select(region => region < 3 ? region : study.Next(3))];
        double memory = seed % 2 * 0.6, global = study.NextDouble() * 0.6;
        double Noise() => random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;
        var shared = Table(times, 4, (_, _) => Noise());
        var series =
            Table(times, regions, (time, region) => Noise() + shared[time, modules[region]] + (global * shared[time, 3]));
        for (int cell = regions; cell < series.Length; cell++)
        {
            series[cell / regions, cell % regions] += memory * series[(cell / regions) - 1, cell % regions];
        }

        return series.Map((_, _, value) => Math.Round(value, 6));
    }

    public static double[,] Pearson(double[,] series)
    {
        var regions = series.Transposed().Rows();
        return Table(regions.Length, regions.Length, (a, b) => a == b
            ? 1 : Math.Round(Spread.Correlation(regions[Math.Min(a, b)], regions[Math.Max(a, b)]), 6));
    }

    /// <summary>Counts that rise with the correlations, with the weakest absent.</summary>
    public static double[,] AsCounts(double[,] correlations) =>
        correlations.Map((a, b, r) => a == b || (r < 0.1 && Math.Abs(a - b) > 1) ? 0 : Math.Round(Math.Exp(3 + (6 * r))));

    public static double[,] Table(int rows, int columns, Func<int, int, double> cell)
    {
        var table = new double[rows, columns];
        for (int i = 0; i < table.Length; i++)
        {
            table[i / columns, i % columns] = cell(i / columns, i % columns);
        }

        return table;
    }

    public static double[,] Map(this double[,] table, Func<int, int, double, double> cell) =>
        Table(table.GetLength(0), table.GetLength(1), (row, column) => cell(row, column, table[row, column]));

    public static double[,] Transposed(this double[,] table) =>
        Table(table.GetLength(1), table.GetLength(0), (a, b) => table[b, a]);

    public static double[,] Without(this double[,] matrix, params int[] regions) =>
        matrix.Map((a, b, value) => regions.Contains(a) || regions.Contains(b) ? double.NaN : value);

    public static double[] Flat(this double[,] table) => [.. table.Cast<double>()];

    public static double[][] Rows(this double[,] table) => [.. table.Flat().Chunk(table.GetLength(1))];

    public static double[] Upper(this double[,] matrix) => [.. matrix.Rows().SelectMany((row, index) => row.Skip(index + 1))];

    public static string Text(this double[,] table, string separator = ",", string[] header = null) =>
        (header is null ? "" : string.Join(separator, header) + "\n")
            + string.Concat(table.Rows().Select(row => string.Join(separator, row) + "\n"));

    private static double[,] Symmetric(int regions, double diagonal, Func<double> next)
    {
        var upper = Table(regions, regions, (_, _) => next());
        return upper.Map((a, b, _) => a == b ? diagonal : upper[Math.Min(a, b), Math.Max(a, b)]);
    }
}
