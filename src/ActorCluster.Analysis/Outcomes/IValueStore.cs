namespace ActorCluster.Analysis;

/// <summary>Room for more numbers than memory would hold, lent to an analysis. Safe for many threads.</summary>
public interface IValueStore
{
    /// <param name="place">Counted in numbers, from 0.</param>
    void Write(long place, ReadOnlySpan<double> values);

    void Read(long place, Span<double> values);
}
