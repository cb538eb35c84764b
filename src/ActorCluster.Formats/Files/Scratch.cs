using System.Buffers;

namespace ActorCluster.Formats;

/// <summary>
/// Working room for numbers. Usual sizes come from the shared pool; huge ones do not, since it would keep them.
/// </summary>
internal sealed class Scratch(int length) : IDisposable
{
    private const int MostPooled = 1 << 22;

    /// <summary>At least as long as was asked, and not cleared.</summary>
    public double[] Values { get; private set; } = Take(length);

    /// <summary>Makes room for more, keeping the first <paramref name="used"/> values.</summary>
    public void Grow(int length, int used)
    {
        var larger = Take(length);
        Values.AsSpan(0, used).CopyTo(larger);
        Dispose();
        Values = larger;
    }

    public void Dispose()
    {
        if (Values.Length is > 0 and <= MostPooled)
        {
            ArrayPool<double>.Shared.Return(Values);
        }

        Values = [];
    }

    private static double[] Take(int length) =>
        length <= MostPooled ? ArrayPool<double>.Shared.Rent(length) : GC.AllocateUninitializedArray<double>(length);
}
