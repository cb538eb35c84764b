using System.Runtime.InteropServices;
using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>Numbers in a temporary file, which is gone when this is disposed of.</summary>
internal sealed class TemporaryValues : IValueStore, IDisposable
{
    private readonly FileStream file = TemporaryFile.Create();

    public void Write(long place, ReadOnlySpan<double> values) =>
        RandomAccess.Write(file.SafeFileHandle, MemoryMarshal.AsBytes(values), place * sizeof(double));

    public void Read(long place, Span<double> values)
    {
        var bytes = MemoryMarshal.AsBytes(values);
        if (RandomAccess.Read(file.SafeFileHandle, bytes, place * sizeof(double)) != bytes.Length)
        {
            throw new IOException("The edges' values could not be read back. Check the disk that holds TMPDIR.");
        }
    }

    public void Dispose() => file.Dispose();
}
