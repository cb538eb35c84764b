namespace ActorCluster.Reports;

/// <summary>The numbers behind one mark, in the data's units.</summary>
internal sealed record Plotted(Mark Mark, double[] Xs, double[] Ys)
{
    /// <summary>Half the height of a band around each y.</summary>
    public double[]? Margins { get; init; }

    /// <summary>What its colour shows.</summary>
    public double? Value { get; init; }
}

/// <summary>The numbers behind a heat map, row by row, with the names along its sides.</summary>
internal sealed record PlottedCells(double[] Values, IReadOnlyList<string> Names);
