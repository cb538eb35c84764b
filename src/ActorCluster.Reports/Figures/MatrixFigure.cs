using ActorCluster.Networks;

namespace ActorCluster.Reports;

/// <summary>Heat maps of each group's mean matrix, on one scale.</summary>
internal static class MatrixFigure
{
    // Reading every matrix of a large study would cost more than the rest of the report, and would not change the picture.
    private const int MostNetworks = 250;
    private const int FewestNetworks = 3;
    private const int MostValues = 40_000_000;

    /// <summary>Null if a matrix is not at hand.</summary>
    public static Figure? Of(StudyView study, Func<string, byte[]?>? matrices)
    {
        if (matrices is null || study.Groups.Count == 0)
        {
            return null;
        }

        var layout = new RegionLayout(study.Run.Regions);
        int most = Math.Clamp(MostValues / study.Pairs / study.Groups.Count, FewestNetworks, MostNetworks);
        var samples = study.Groups.ConvertAll(group => group.Sample(most));
        var means = samples.Select(group => MeanOf(study, layout, group, matrices)).TakeWhile(mean => mean is not null)
            .OfType<double[]>().ToList();
        if (means.Count < samples.Count)
        {
            return null;
        }

        string unit = study.Run.Weighting.Kind switch
        {
            WeightKind.Correlation => "correlation",
            WeightKind.FisherZ => "Fisher z",
            WeightKind.Distance => "1 / distance",
            _ => "strength",
        };
        double[] all = [.. means.SelectMany(mean => mean)];
        bool isLogged = study.Run.WeightedCostUnit is not null && IsSkewed(all);
        double[] Shown(double[] values) => isLogged ? Array.ConvertAll(values, Math.Log10) : values;
        var scale = ColourScale.Of(isLogged ? "log₁₀" : unit.Replace(" / ", "/"), Shown(all), isSigned: !isLogged);
        var panels = samples.Select((group, index) => layout.Draw(
            study.Grouping.Count == 1 ? study.Folder.Networks[group.Networks[0]].Network.Name : group.Name,
            (isLogged ? "log₁₀ " : "") + (group.Networks.Length == 1 ? unit : $"mean {unit}, n = {group.Networks.Length}"),
            Shown(means[index]),
            scale));
        string caption = Wording.Sentences(
            isLogged
                ? "Colours are on a logarithmic scale. The diagonal and pairs with no edge are white."
                : "The diagonal is left white.",
            study.Groups.Exists(group => group.Networks.Length > most)
                ? $"A group of over {most} networks is shown by a random sample of {most} (seed {NetworkGroup.SampleSeed})." : "",
            layout.Caption,
            CellGrid.Caption(layout.Regions));
        string title = study.Groups.Count > 1 ? $"Mean matrices by {study.Grouping.Column}" : "The mean matrix";
        return new Figure(FigureNames.Matrices, study.Grouping.Count == 1 ? "The matrix" : title, caption, panels);
    }

    // Streamline counts span decades, and a linear scale would show only the few largest.
    private static bool IsSkewed(double[] values) =>
        new Quartiles(Array.FindAll(values, value => value > 0)) is { Sorted: [.., var largest] } order
            && largest > 20 * order.Median;

    private static double[]? MeanOf(StudyView study, RegionLayout layout, NetworkGroup group, Func<string, byte[]?> matrices)
    {
        var (grid, weighting) = (new CellGrid(study.Run.Regions.Length), study.Run.Weighting);
        foreach (int index in group.Networks)
        {
            var network = study.Folder.Networks[index].Network;
            if (network.MatrixHash is null || matrices(network.MatrixHash) is not { } blob)
            {
                return null;
            }

            var matrix = MatrixBlob.Decode(blob).Select(study.Run.RegionOrders[network.RegionOrder].AsSpan());
            var values = matrix.Values;
            for (int a = 0, pair = 0; a < matrix.Regions; a++)
            {
                for (int b = a + 1; b < matrix.Regions; b++, pair++)
                {
                    double value = weighting.Kind == WeightKind.Distance ? weighting.Standardize(values[pair]) : values[pair];
                    grid.Add(layout.PlaceOf(a), layout.PlaceOf(b), value);
                }
            }
        }

        return grid.Means();
    }
}
