using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace ActorCluster.Studies;

/// <summary>
/// Time series as they are stored: the regions and the time points as 32-bit numbers, then one region's doubles after another,
/// all little-endian.
/// </summary>
public static class SeriesBlob
{
    private const int HeaderBytes = 8;

    public static byte[] Encode(ReadOnlySpan<double> series, int regions)
    {
        var blob = new byte[HeaderBytes + (series.Length * sizeof(double))];
        BinaryPrimitives.WriteInt32LittleEndian(blob, regions);
        BinaryPrimitives.WriteInt32LittleEndian(blob.AsSpan(4), series.Length / regions);
        var body = MemoryMarshal.Cast<byte, double>(blob.AsSpan(HeaderBytes));
        for (int at = 0; at < series.Length; at++)
        {
            // One NaN, so that equal series have equal hashes on every processor.
            body[at] = double.IsNaN(series[at]) ? double.NaN : series[at];
        }

        return blob;
    }

    /// <exception cref="InvalidDataException">The bytes are not whole series.</exception>
    public static (double[] Series, int Regions) Decode(ReadOnlySpan<byte> blob)
    {
        int regions = blob.Length < HeaderBytes ? 0 : BinaryPrimitives.ReadInt32LittleEndian(blob);
        if (regions is < 2 or > InputLimits.Regions
            || blob.Length - HeaderBytes != (long)regions * BinaryPrimitives.ReadInt32LittleEndian(blob[4..]) * sizeof(double))
        {
            throw new InvalidDataException("The bytes are not stored time series.");
        }

        return (MemoryMarshal.Cast<byte, double>(blob[HeaderBytes..]).ToArray(), regions);
    }
}
