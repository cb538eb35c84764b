namespace ActorCluster.Reports;

/// <summary>
/// A symmetric matrix as a picture. Past a few hundred regions, neighbours share a cell, which holds their mean.
/// </summary>
internal sealed class CellGrid
{
    public const int MostCells = 400;

    private readonly int regions;
    private readonly int side;
    private readonly double[] sums;
    private readonly int[] counts;

    public CellGrid(int regions)
    {
        (this.regions, side) = (regions, Math.Min(regions, MostCells));
        (sums, counts) = (new double[side * side], new int[side * side]);
    }

    public static string Caption(int regions) =>
        regions > MostCells ? $"Neighbouring regions share a cell, {MostCells} to a side, which shows their mean." : "";

    /// <summary>Adds to the pair of places a and b, in either order.</summary>
    public void Add(int a, int b, double value)
    {
        if (double.IsFinite(value))
        {
            (a, b) = (Math.Min(a, b), Math.Max(a, b));
            int cell = side == regions ? (a * side) + b : (a * side / regions * side) + (b * side / regions);
            sums[cell] += value;
            counts[cell]++;
        }
    }

    /// <summary>Row by row, and NaN where nothing was added.</summary>
    public double[] Means()
    {
        var means = new double[sums.Length];
        for (int a = 0; a < side; a++)
        {
            for (int b = a; b < side; b++)
            {
                means[(a * side) + b] = means[(b * side) + a] = sums[(a * side) + b] / counts[(a * side) + b];
            }
        }

        return means;
    }
}
