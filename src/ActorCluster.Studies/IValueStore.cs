namespace ActorCluster.Studies;

/// <summary>Room for more bytes than memory would hold, lent to an analysis. Safe for many threads.</summary>
public interface IValueStore
{
    /// <summary>Returns the handle by which to take them back.</summary>
    int Put(ReadOnlySpan<byte> bytes);

    /// <summary>Gives the bytes back once, and frees their room.</summary>
    byte[] Take(int handle);
}
