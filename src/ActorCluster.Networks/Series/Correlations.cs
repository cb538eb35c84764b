namespace ActorCluster.Networks;

/// <summary>What two regions' time series are reduced to.</summary>
public enum Connectivity
{
    /// <summary>Pearson's correlation.</summary>
    Pearson,

    /// <summary>Their partial correlation given all other regions, from the shrunk covariance of Ledoit and Wolf.</summary>
    Partial,
}

/// <summary>Time series to a matrix, with the same bits on every processor.</summary>
internal static class Correlations
{
    /// <summary>A region whose series is constant or has a gap gets NaN.</summary>
    /// <param name="series">One region after another.</param>
    /// <param name="regions">How many there are.</param>
    /// <param name="kind">Which correlation.</param>
    /// <param name="room">Takes the result, if it is given. It has a place for each pair.</param>
    public static ConnectivityMatrix Of(ReadOnlySpan<double> series, int regions, Connectivity kind, double[]? room = null)
    {
        room ??= new double[ConnectivityMatrix.PairsOf(regions)];
        Pearson.Correlate(series, regions, room);
        if (kind == Connectivity.Partial)
        {
            PartialCorrelations.Replace(series, regions, room);
        }

        return new ConnectivityMatrix(regions, room);
    }
}
