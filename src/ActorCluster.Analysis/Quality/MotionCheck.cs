using ActorCluster.Networks;
using ActorCluster.Statistics;
using MathNet.Numerics.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Pearson's correlation of an outcome with motion. Its p takes the networks as independent.</summary>
public sealed record MotionCorrelation(OutcomeKey Outcome, double R, double P);

/// <summary>How much head motion shows in the results.</summary>
/// <param name="Edges">Null where the matrices are not at hand.</param>
public sealed record MotionCheck(string Column, ImmutableArray<MotionCorrelation> Integrals, EdgeMotion? Edges = null)
{
    /// <summary>Null without a column of motion that varies.</summary>
    internal static MotionCheck? Of(Sample sample, IEnumerable<Outcome> integrals)
    {
        if (sample.MotionColumn is not { } column || !sample.Varies(column))
        {
            return null;
        }

        try
        {
            var alone = sample.With(Formula.Parse($"`{column}`"));
            return new MotionCheck(column,
            [
                .. from integral in integrals
                   let slope = alone.Fit(integral).Fit?.Coefficients()[^1].Estimate
                   where slope is not null
                   select new MotionCorrelation(integral.Key, slope.T / Math.Sqrt((slope.T * slope.T) + slope.Df), slope.P),
            ]);
        }
        catch (ModelException)
        {
            // Too few networks have a value.
            return null;
        }
    }
}

/// <summary>The correlations of motion with every edge, over networks: QC-FC (Ciric et al. 2017).</summary>
/// <param name="ShareSignificant">Of the edges, at p under 0.05. Chance gives a twentieth.</param>
/// <param name="DistanceR">Spearman's correlation of those with the edges' lengths. Null without coordinates.</param>
public sealed record EdgeMotion(double MedianAbsoluteR, double ShareSignificant, double? DistanceR)
{
    private const int FewestNetworks = 4;

    /// <summary>Null without a column of motion that varies, or if a matrix is not at hand.</summary>
    public static EdgeMotion? Of(Study study, RowSample sample, Func<string, byte[]?> matrices, CancellationToken cancellation)
    {
        var scans = sample.Motion().Where(scan => double.IsFinite(scan.Motion)).ToList();
        if (scans.Count < FewestNetworks)
        {
            return null;
        }

        double mean = scans.Average(scan => scan.Motion);
        double[]? first = null;
        var sums = new (double Values, double Squares, double Products)[study.Pairs];
        foreach (var (network, motion) in scans)
        {
            cancellation.ThrowIfCancellationRequested();
            if (study.Networks[network].MatrixHash is not { } hash || matrices(hash) is not { } blob)
            {
                return null;
            }

            double[] values = EdgeValues.WeightsOf(EdgeValues.MatrixOf(study, network, blob), study.Weighting);
            first ??= values;
            for (int pair = 0; pair < values.Length; pair++)
            {
                // Measured from the first network, a constant edge has no spread at all.
                double value = values[pair] - first[pair];
                sums[pair].Values += value;
                sums[pair].Squares += value * value;
                sums[pair].Products += value * (motion - mean);
            }
        }

        double spread = scans.Sum(scan => Math.Pow(scan.Motion - mean, 2));
        return Summarise(study, scans.Count - 2, Array.ConvertAll(
            sums, edge => edge.Products / Math.Sqrt(spread * (edge.Squares - (edge.Values * edge.Values / scans.Count)))));
    }

    private static EdgeMotion? Summarise(Study study, int df, double[] correlations)
    {
        var edges = EdgeFindings.PairsOf(study.Regions.Length).Where(edge => double.IsFinite(correlations[edge.Pair])).ToList();
        if (edges.Count == 0)
        {
            return null;
        }

        double[] r = [.. edges.Select(edge => correlations[edge.Pair])];
        double t = Tails.Critical(df);
        double critical = t / Math.Sqrt((t * t) + df);
        double Length(Position a, Position b) =>
            Math.Sqrt(Math.Pow(a.X - b.X, 2) + Math.Pow(a.Y - b.Y, 2) + Math.Pow(a.Z - b.Z, 2));
        double? byDistance = study.Regions.Any(region => region.Position is null) ? null : Correlation.Spearman(
            r, edges.Select(edge => Length(study.Regions[edge.A].Position!, study.Regions[edge.B].Position!)));
        return new EdgeMotion(r.Select(Math.Abs).Median(), r.Average(each => Math.Abs(each) > critical ? 1 : 0), byDistance);
    }
}
